import { splitPointer } from "../../../templates/query/pointer.js";
import { pascal, startsIdentifier } from "./words.js";

const SIGNS = new Map(
  Object.entries({
    "+": "Plus",
    "-": "Minus",
    "@": "At",
    $: "Dollar",
    "#": "Hash",
    "%": "Percent",
    "&": "And",
    "*": "Star",
    "/": "Slash",
    ".": "Dot",
    ":": "Colon",
    " ": "Space",
    _: "Underscore",
    "~": "Tilde",
    "<": "Less",
    ">": "Greater",
    "=": "Equals",
  }),
);

/** The enum member of each pointer. Where two would share one, the plainer name keeps it. */
export function memberNames(pointers: readonly string[]): Map<string, string> {
  const segments = new Map<string, string>();
  const usual = (name: string) => {
    if (!segments.has(name)) segments.set(name, plainly(name));
    return segments.get(name)!;
  };
  const claims = new Map<string, string[]>();
  for (const pointer of pointers) {
    const member = identifier(splitPointer(pointer).map(usual).join(""));
    const rivals = claims.get(member) ?? [];
    rivals.push(pointer);
    claims.set(member, rivals);
  }

  const members = new Map<string, string>();
  const taken = new Set(claims.keys());
  const losers: string[] = [];
  for (const [member, rivals] of claims) {
    const [winner, ...others] = rivals.sort(byPlainness);
    members.set(winner!, member);
    losers.push(...others);
  }
  for (const pointer of losers.sort(byPlainness)) {
    const names = splitPointer(pointer);
    const apart = identifier(names.map(usual).join("_"));
    let member = [apart, identifier(names.map(spelled).join("_"))].find(
      (choice) => !taken.has(choice),
    );
    for (let n = 2; !member || taken.has(member); n++) member = `${apart}_${n}`;
    taken.add(member);
    members.set(pointer, member);
  }
  return members;
}

/** Signs are left out, except in a name such as `+1` or `@`, where they are spelt: `Plus1`. */
function plainly(name: string): string {
  return (/^[+-]\d/.test(name) ? "" : pascal(name)) || spelled(name);
}

function spelled(name: string): string {
  return pascal(
    name.replace(/[^\p{L}\p{M}\p{Nd}]/gu, (sign) => {
      const code = sign.codePointAt(0)!.toString(16).toUpperCase();
      return ` ${SIGNS.get(sign) ?? `U${code}`} `;
    }),
  );
}

function identifier(text: string): string {
  return startsIdentifier(text) ? text : `_${text}`;
}

function byPlainness(a: string, b: string): number {
  const segments = (pointer: string) => pointer.split("/").length;
  const signs = (pointer: string) =>
    pointer.replace(/[\p{L}\p{Nd}]/gu, "").length;
  // Backwards by code unit, which puts `id` before `Id`.
  return segments(a) - segments(b) || signs(a) - signs(b) || (a < b ? 1 : -1);
}
