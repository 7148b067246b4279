// The oracle: what a stored value means under each declaration. It shares no code with the runtime.
// `read` takes the stored text and `ofRecord` a record's value. Both give something that `<` and
// `===` compare rightly, or throw.

import assert from "node:assert";

const same = (value) => value;

function matching(pattern, then = same) {
  return (text) => {
    assert.match(text, pattern);
    return then(text);
  };
}

const scaled = matching(/^-?\d+(\.\d*)?$/, (text) => {
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(12, "0"));
});
const whole = matching(/^-?\d+(\.0*)?$/, scaled);
const uuid = matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
const day = matching(/^\d{4}-\d\d-\d\d$/);

/** In microseconds. With no offset it is UTC. */
function instant(text) {
  const [, date, time, fraction = "", offset = "Z"] =
    /^(.{10})[T ](.{8})(?:\.(\d+))?(Z|[+-].+)?$/.exec(text);
  const zone = offset.length === 3 ? `${offset}:00` : offset;
  return (
    BigInt(Date.parse(`${date}T${time}${zone}`)) * 1000n +
    BigInt(fraction.padEnd(6, "0"))
  );
}

function typed(type, then = same) {
  return (value) => {
    assert.equal(typeof value, type);
    return then(value);
  };
}

const text = (read, ofRecord = read) => ({
  read,
  ofRecord: typed("string", ofRecord),
});
const epoch = (microseconds) =>
  text((digits) => (scaled(digits) * microseconds) / 10n ** 12n, instant);
const json = (read) => ({
  read: (stored) => JSON.stringify(read(stored)),
  ofRecord: JSON.stringify,
});
/** Beyond 2^53, a record has a whole number as text. */
function ofNumber(value) {
  if (Math.abs(value) >= 2 ** 53) return BigInt(value);
  assert.equal(typeof value, "number");
  return value;
}

const number = {
  read: matching(/^-?[\d.]+$/, (digits) =>
    Math.abs(digits) < 2 ** 53 ? Number(digits) : whole(digits) / 10n ** 12n,
  ),
  ofRecord: ofNumber,
};
const integer = {
  read: whole,
  ofRecord: (value) => whole(String(ofNumber(value))),
};

const MEANINGS = {
  string: text(same),
  integer,
  int64: text(whole),
  number,
  decimal: text(scaled),
  boolean: {
    read: matching(
      /^(true|false|-?\d+)$/,
      (stored) => !/^(false|0)$/.test(stored),
    ),
    ofRecord: typed("boolean"),
  },
  enum: text(same),
  "numeric enum": number,
  uuid: text(uuid),
  "uuid:uppercase": text((stored) => uuid(stored.toLowerCase()), uuid),
  "uuid:binary": text(
    (hex) => uuid(hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")),
    uuid,
  ),
  date: text(day),
  time: text((time) => instant(`2000-01-01T${time}`)),
  "date-time": text(instant),
  "date-time:epochSeconds": epoch(1_000_000n),
  "date-time:epochMillis": epoch(1000n),
  array: json(JSON.parse),
  "array:set": json((members) => members.split(",").filter(Boolean)),
  object: json((stored) =>
    Math.abs(stored) >= 2 ** 53 ? stored : JSON.parse(stored),
  ),
  mixed: {
    read: (stored) => (isNaN(stored) ? stored : Number(stored)),
    ofRecord(value) {
      assert.notEqual(typeof value, "object");
      return isNaN(value) || typeof value === "boolean"
        ? String(value)
        : Number(value);
    },
  },
};

/** A string that is only returned. A server spells a time in its own way, and may pad a number. */
export const SHOWN = text((shown) => {
  const time = shown.replace(/^(?=\d\d:\d\d:)/, "2000-01-01T");
  return /^[\d-]{10}[T ][\d:]{8}/.test(time)
    ? instant(time)
    : shown.replace(/^0+(?=\d+$)/, "");
});

/** A storage that is not listed changes how a value is compared, and not what it means. */
export function meaningOf(declaration) {
  return MEANINGS[declaration] ?? MEANINGS[declaration.split(":")[0]];
}

/** A sample's value as the text that `read` takes. */
export function textOf(value) {
  return Buffer.isBuffer(value)
    ? value.toString("hex")
    : (value.digits ?? value);
}
