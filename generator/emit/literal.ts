// The only ways in which a user's text becomes code.

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** JSON allows these two in a string, but the compiler and `^` take them for line ends. */
export function escapeSeparators(code: string): string {
  return code.replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
}

export function quote(text: string): string {
  return escapeSeparators(JSON.stringify(text));
}

/** A property's name in a type. */
export function memberName(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name);
}

/** A property's name in an object literal, where a plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : memberName(name);
}

/** A member of an object literal whose value is a constant. */
export function member(key: string, constant: string): string {
  return key === constant ? key : `${key}: ${constant}`;
}

/** An object's members, less those that are undefined. */
export function entriesOf(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, member]) => member !== undefined);
}

/** Plain data as an expression on one line. */
export function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return String(value).replace("e+", "e");
  if (typeof value === "boolean" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object") {
    throw new TypeError(`A value of type ${typeof value} has no literal.`);
  }
  const members = entriesOf(value).map(
    ([name, member]) => `${objectKey(name)}: ${literal(member)}`,
  );
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

/** The type that has just these values. */
export function unionOf(values: readonly (string | number)[]): string {
  return values.length === 0 ? "never" : values.map(literal).join(" | ");
}

/** A JSDoc comment, or undefined when there is nothing to say. */
export function docComment(
  description: string | undefined,
  deprecated = false,
): string | undefined {
  const lines = description?.trim() ? commentLines(description.trim()) : [];
  if (deprecated) lines.push("@deprecated");
  if (lines.length === 0) return undefined;
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join(
    "\n",
  );
}

function commentLines(text: string): string[] {
  if (!/[^ -~]|[*@]/.test(text)) return [text];
  return text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) =>
    line
      .replace(/[\p{Cc}\p{Zs}\u180e\u200b\ufeff]/gu, " ")
      .replace(/\p{Cs}/gu, "\ufffd")
      .replaceAll("*/", "*\\/")
      // A tag such as @ts-expect-error or @internal would instruct the compiler.
      .replace(/(^|[ *])@/g, "$1\\@")
      .trimEnd(),
  );
}
