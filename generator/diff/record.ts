// Compares the shapes of two records: what a page returns, and the TypeScript type that says so.

import { joinPointer } from "../../templates/query/pointer.js";
import { listed, quote } from "../load/wording.js";
import { primitiveOf } from "../model/scalars.js";
import type { ScalarShape, Shape, Slot } from "../model/shape.js";
import { breaking, exposure, type Finding, type Pair } from "./finding.js";
import { outlineOf, type Member, type Outline } from "./outline.js";
import { both, gained, inEither, lost, nowNotOld, whole } from "./pairs.js";

const ANSWER = ["response", "types"] as const;

/** A shape that is shared, or holds itself, is compared in this many places at most. */
const MAX_VISITS = 8;

interface Visit {
  readonly pointer: string;
  readonly slots: Pair<readonly Slot[]>;
}

/** A pointer passes through arrays and maps, as those of the config do. */
export function compareRecords(shapes: Pair<Shape>): Finding[] {
  const findings: Finding[] = [];
  const numbers = new Map<Shape, number>();
  const numberOf = ({ shape }: Slot) =>
    numbers.get(shape) ?? numbers.set(shape, numbers.size).size - 1;
  const visits = new Map<string, string[]>();
  const queue: Visit[] = [
    {
      pointer: "",
      slots: both(shapes, (shape) => [{ shape, nullable: false }]),
    },
  ];
  for (const { pointer, slots } of queue) {
    const outlines = both(slots, outlineOf);
    findings.push(...compareValues(pointer || null, outlines));

    const key = JSON.stringify(both(slots, (side) => side.map(numberOf)));
    const places = visits.get(key) ?? [];
    const isWithinItself = places.some((at) =>
      `${pointer}/`.startsWith(`${at}/`),
    );
    if (isWithinItself || places.length === MAX_VISITS) continue;
    visits.set(key, [...places, pointer]);

    for (const name of inEither(both(outlines, (at) => at.members.keys()))) {
      const inner = pointer + joinPointer([name]);
      const members = both(outlines, (at) => at.members.get(name));
      findings.push(...compareMembers(inner, members, pointer !== ""));
      const pair = whole(members);
      if (pair && !pair.old.hidden && !pair.now.hidden)
        queue.push({ pointer: inner, slots: both(pair, (at) => at.slots) });
    }
    const rest = both(outlines, (at) => at.rest);
    if (rest.old.length > 0 && rest.now.length > 0)
      queue.push({ pointer, slots: rest });
  }
  return findings;
}

function compareMembers(
  pointer: string,
  { old, now }: Pair<Member | undefined>,
  isInJson: boolean,
): Finding[] {
  const wholly = (finding: Finding) => [{ ...finding, isWhole: true as const }];
  if (old && !old.hidden) {
    // A relation is in a page only if it is included, and includes are compared apart.
    const breaks = old.isRelation ? (["types"] as const) : ANSWER;
    if (!now || now.hidden)
      return wholly(
        breaking(pointer, breaks, now ? "is now hidden" : "is gone"),
      );
    if (now.isRelation !== old.isRelation)
      return [
        breaking(
          pointer,
          ANSWER,
          `is ${now.isRelation ? "now" : "no longer"} a relation`,
        ),
      ];
    return old.required && !now.required
      ? [breaking(pointer, ANSWER, "may now be absent")]
      : [];
  }
  if (now?.hidden || now?.isRelation) return [];
  if (now)
    return wholly(exposure(pointer, old ? "is no longer hidden" : "is new"));
  return isInJson
    ? [
        exposure(
          pointer,
          "was hidden and is no longer declared, so stored JSON that has it gives it away",
        ),
      ]
    : [];
}

function compareValues(pointer: string | null, pair: Pair<Outline>): Finding[] {
  const { old, now } = pair;
  const kinds = both(pair, (side) => side.kinds);
  const says = `is ${nowNotOld(both(pair, describe))}`;
  // What had no type promised nothing.
  if (kinds.old.includes("any value")) return [];
  if (gained(kinds).length > 0) return [breaking(pointer, ANSWER, says)];

  const findings: Finding[] = [];
  const add = (breaks: Finding["breaks"], text: string) =>
    findings.push(breaking(pointer, breaks, text));
  if (lost(kinds).length > 0) add(["types"], says);
  if (now.nullable && !old.nullable) add(ANSWER, "may now be null");
  if (
    old.rest.length > 0 &&
    now.rest.length === 0 &&
    !now.hidesRest &&
    kinds.now.includes("an object")
  )
    add(["types"], "no longer types the members that it does not declare");
  if (now.hidesRest && !old.hidesRest)
    add(["response"], "no longer returns the members that it does not declare");
  if (old.hidesRest && !now.hidesRest)
    findings.push(
      exposure(pointer, "now returns the members that it does not declare"),
    );

  const strangers = now.scalars.filter(
    (scalar) => !old.scalars.some((known) => holds(known, scalar)),
  );
  const members = both(pair, (side) =>
    side.scalars.flatMap((at) => at.values ?? []),
  );
  const isOpen = (value: unknown) =>
    now.scalars.some((at) => !at.values && primitiveOf(at) === typeof value);
  if (lost(members).some(isOpen)) add(ANSWER, says);
  else if (strangers.some((at) => !at.values)) add(["response"], says);
  const dropped = lost(members).filter((value) => !isOpen(value));
  if (dropped.length > 0)
    add(["types"], `no longer has ${listed(dropped.map(quote))}`);
  if (members.old.length > 0 && gained(members).length > 0)
    findings.push(
      exposure(pointer, `may now be ${listed(gained(members).map(quote))}`),
    );
  return findings;
}

/** Whether a client that reads the one can read the other. To JSON an integer is a number. */
function holds(outer: ScalarShape, inner: ScalarShape): boolean {
  if (primitiveOf(outer) !== primitiveOf(inner) || outer.values) return false;
  if (primitiveOf(outer) !== "string") return true;
  const [known, given] = [nameOf(outer), nameOf(inner)];
  return (
    known === "string" ||
    known === given ||
    (known === "decimal" && /int64/.test(given)) ||
    (known === "int64" && given === "uint64")
  );
}

function nameOf({ format, type }: ScalarShape): string {
  return format ?? type;
}

function describe({ scalars, kinds }: Outline): string {
  const names = scalars.map((at) => (at.wide ? "64-bit integer" : nameOf(at)));
  const others = kinds.filter((kind) => kind.includes(" "));
  const withArticle = (name: string) =>
    `${/^[aei]/.test(name) ? "an" : "a"} ${name}`;
  return [...new Set([...names.map(withArticle), ...others])].join(" or ");
}
