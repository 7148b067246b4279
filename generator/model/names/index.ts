import { dirname, sep } from "node:path";
import { displayPath, type Fault } from "../../fault.js";
import { DATABASES, ORMS } from "../../options/choices.js";
import { stem } from "../../load/paths.js";
import { quote } from "../../load/wording.js";
import type { Candidate } from "../candidates.js";
import type { Named } from "../model.js";
import { camel, naturalName, pascal, snake } from "./words.js";

export type Names = Pick<Named, "name" | "constant" | "module">;

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum
  eval export exports extends false finally for function globalThis if implements import in
  instanceof interface let module new null package private protected public require return static
  super switch this throw true try typeof undefined var void while with yield`.split(
    /\s+/,
  ),
);
/** Our own files, and the devices of Windows. */
const RESERVED_MODULES = /^(index|runtime|con|prn|aux|nul|(com|lpt)\d)$/;
const TYPE_SUFFIXES = [
  "Filter",
  "Query",
  "QueryInput",
  "SortField",
  "FilterField",
];
/** A file's name ends at 255 bytes, and some go to the extension. */
const MAX_MODULE_BYTES = 230;

/**
 * Names every candidate, whether or not it is written, so that a choice among them changes no
 * name. All natural names are handed out before any substitute, so that a clash stays local.
 */
export function assignNames(
  candidates: readonly Candidate[],
  cwd: string,
  faults: Fault[],
): Map<Candidate, Names> {
  const assigned = new Map<Candidate, Names>();
  const owners = new Map<string, Candidate>();
  /** Takes the name, or gives the candidate that stands in the way. */
  function claim(candidate: Candidate, name: string): Candidate | undefined {
    const names = namesFor(name);
    const claims = claimsOf(names, candidate.isPageState);
    const rival = claims.map((claim) => owners.get(claim)).find(Boolean);
    if (rival) return rival;
    for (const claim of claims) owners.set(claim, candidate);
    assigned.set(candidate, names);
    return undefined;
  }

  for (const byDefault of [true, false]) {
    const tier = candidates.filter((at) => at.byDefault === byDefault);
    const rivals = tier
      .sort(byPriority)
      .map(
        (candidate) => [candidate, claim(candidate, candidate.name)] as const,
      );
    for (const [candidate, rival] of rivals) {
      if (!rival) continue;
      const chosen = candidate.annotation.get("name");
      if (chosen && byDefault) {
        const other = `${rival.name} in ${displayPath(rival.node.source.file, cwd)}`;
        const cause = `The name ${quote(candidate.name)} clashes with ${other}.`;
        faults.push(chosen.fault(cause, "Give one of them another name."));
      }
      for (const name of substitutes(candidate, rival)) {
        if (!claim(candidate, name)) break;
      }
    }
  }
  return assigned;
}

/**
 * Who gets a contested name. Shorter names go first, since `Book` must reserve `BookFilter`. Then
 * come a name that the user set, a file's root, and the file in the higher folder.
 */
function byPriority(a: Candidate, b: Candidate): number {
  const rank = ({ name, annotation, node }: Candidate) => [
    name.length,
    annotation.has("name") ? 0 : 1,
    node.parent ? 1 : 0,
    node.source.file.split(sep).length,
  ];
  const [first, second] = [rank(a), rank(b)];
  return first.map((value, at) => value - second[at]!).find(Boolean) ?? 0;
}

/** The name after that of the file or folder which sets it apart; failing that, numbered. */
function* substitutes({ name, node }: Candidate, rival: Candidate) {
  const { file } = node.source;
  const other = rival.node.source.file;
  if (name.toLowerCase() === rival.name.toLowerCase() && file !== other) {
    const shared = new Set([...dirname(other).split(sep), stem(other)]);
    const steps = [
      ...dirname(file).split(sep),
      ...(node.parent ? [stem(file)] : []),
    ];
    const own = steps.filter((step) => !shared.has(step));
    for (let count = 1; count <= own.length; count++) {
      yield naturalName([...own.slice(-count), name].join(" "));
    }
  }
  yield `${name}Resource`;
  for (let n = 2; ; n++) yield `${name}Resource${n}`;
}

function namesFor(name: string): Names {
  const constant = camel(name);
  const letters = [...snake(name).replaceAll("_", "-")];
  const module =
    Buffer.byteLength(letters.join("")) > MAX_MODULE_BYTES
      ? [...letters.slice(0, 40), "-", ...letters.slice(-15)].join("")
      : letters.join("");
  // In a script without case, the constant would have the type's name.
  const isFree = constant !== name && !RESERVED_WORDS.has(constant);
  return {
    name,
    constant: isFree ? constant : `${constant}Resource`,
    module: RESERVED_MODULES.test(module) ? `${module}-resource` : module,
  };
}

/** Every export and file of a schema, whichever options are on. */
function claimsOf({ name, constant, module }: Names, isPageState: boolean) {
  const exports = isPageState
    ? [`${name}Input`, `use${name}`]
    : [
        ...TYPE_SUFFIXES.map((suffix) => name + suffix),
        ...[...DATABASES, ...ORMS].map((backEnd) => constant + pascal(backEnd)),
        `use${name}Query`,
      ];
  return [
    name,
    constant,
    ...exports,
    `name ${fold(name)}`,
    `file ${fold(module)}`,
  ];
}

/** As a case-blind disk compares names. */
function fold(text: string): string {
  return text.toUpperCase().toLowerCase().normalize("NFC");
}
