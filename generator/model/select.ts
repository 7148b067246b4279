import { displayPath, type Fault } from "../fault.js";
import type { Documents } from "../load/documents.js";
import type { Node } from "../load/node.js";
import { listed, quote } from "../load/wording.js";
import type { Settings } from "../options/index.js";
import { isLeftOut } from "./annotations/index.js";
import { namedSchemas, type Candidate } from "./candidates.js";
import type { Names } from "./names/index.js";
import { NameRegistry } from "./names/registry.js";
import { KEYS } from "./annotations/validate.js";
import { naturalName } from "./names/words.js";

/** The candidates that the run asks for. */
export function select(
  names: ReadonlyMap<Candidate, Names>,
  candidates: readonly Candidate[],
  { resource: asked }: Settings,
  faults: Fault[],
): Candidate[] {
  const chosen = new Set(
    asked.length > 0 ? [] : [...names.keys()].filter((at) => at.byDefault),
  );
  const registry = new NameRegistry(names);
  for (const name of asked) {
    const candidate = registry.find(name);
    if (candidate) chosen.add(candidate);
    else faults.push(notFound(name, registry, candidates));
  }
  return [...chosen];
}

export function byName(
  chosen: readonly Candidate[],
  names: ReadonlyMap<Candidate, Names>,
): Candidate[] {
  const nameOf = (candidate: Candidate) => names.get(candidate)!.name;
  return [...chosen].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

/** The definitions that are annotated as resources, yet are none unless asked for. */
export function overlooked(
  names: ReadonlyMap<Candidate, Names>,
  chosen: readonly Candidate[],
): string[] {
  const all = [...names.keys()];
  const used = new Set(chosen.flatMap((at) => [...at.annotation.values()]));
  const hasNoEffect = (key: Node) =>
    !used.has(key) && (key.isList || !KEYS.property.includes(key.key));
  return all
    .filter(({ annotation }) => [...annotation.values()].some(hasNoEffect))
    .map((candidate) => names.get(candidate)!.name);
}

/** With `--resource`, a fault in a schema that is not needed stops nothing. */
export function schemasToCheck(
  documents: Documents,
  candidates: readonly Candidate[],
  chosen: readonly Candidate[],
  settings: Settings,
): Node[] {
  if (settings.resource.length > 0 && chosen.length > 0) {
    return chosen.map(({ node }) => node);
  }
  const leftOut = new Set(
    candidates.filter((at) => at.leftOut).map((at) => at.node),
  );
  const isWanted = (node: Node) => !leftOut.has(node) && !isLeftOut(node);
  return documents.roots
    .filter(isWanted)
    .flatMap(namedSchemas)
    .filter(isWanted);
}

export function nothingFound({ inputs, modules, cwd }: Settings): Fault {
  const places = [...inputs, ...modules].map((input) =>
    displayPath(input, cwd),
  );
  const code = places
    .slice(0, inputs.length)
    .find((place) => /\.[cm]?[jt]sx?$/.test(place));
  return {
    location: undefined,
    cause: `No schema in ${listed(places)} describes an object.`,
    mend: code
      ? `To run a module and read the schemas that it exports, write --module ${code}.`
      : `Add a JSON Schema with "type": "object" and "properties", or an OpenAPI document with components.`,
  };
}

function notFound(
  name: string,
  registry: NameRegistry,
  all: readonly Candidate[],
): Fault {
  const leftOut = all.find((at) => at.leftOut && at.name === naturalName(name));
  if (leftOut) {
    const mend = "Remove the false, or the hidden, that leaves it out.";
    return leftOut.node.fault(
      `${quote(name)} is asked for, but left out.`,
      mend,
    );
  }
  const [cause, mend] = registry.explainMissing(name);
  return { location: undefined, cause, mend };
}
