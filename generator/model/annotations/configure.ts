// Lays the config's `resources` over what the schemas say.

import { displayPath, type Fault } from "../../fault.js";
import type { Node } from "../../load/node.js";
import { repeatedKeys } from "../../load/read.js";
import { quote } from "../../load/wording.js";
import type { Settings } from "../../options/index.js";
import { suggest } from "../../../templates/query/suggest.js";
import type { Candidate, Found } from "../candidates.js";
import { assignNames } from "../names/index.js";
import { NameRegistry } from "../names/registry.js";
import { validate, type Annotation } from "./validate.js";
import { naturalName } from "../names/words.js";

/** `own` are the candidates to write. `others` get no output, but may be nested in those. */
export function configure(
  found: Found,
  settings: Settings,
  faults: Fault[],
  /** False if some input could not be read, so that a name may be missing for that reason. */
  complete: boolean,
): { own: Candidate[]; others: Candidate[] } {
  const changed = applyAll(found, settings, faults, complete);
  const current = (candidate: Candidate) => changed.get(candidate) ?? candidate;
  const own = new Set(found.own.map(({ node }) => node));
  const others = [...found.project, ...found.referred]
    .filter(({ node }) => !own.has(node))
    .map(current);
  return { own: found.own.map(current), others };
}

function applyAll(
  { own, project, referred }: Found,
  settings: Settings,
  faults: Fault[],
  complete: boolean,
): Map<Candidate, Candidate> {
  const changed = new Map<Candidate, Candidate>();
  const section = settings.resources();
  if (!section) return changed;
  const inside = new NameRegistry(assignNames(project, settings.cwd, []));
  const outside = new NameRegistry(assignNames(referred, settings.cwd, []));
  const names = [...inside.names, ...outside.names];
  for (const entry of membersOf(section, "resources by name", faults)) {
    const named = inside.find(entry.key) ?? outside.find(entry.key);
    if (!named) {
      // In a run over some of the files, the name may belong to a broken file that is not needed.
      const isElsewhere = settings.partial && !suggest(entry.key, names);
      if (!complete || isElsewhere) continue;
      const registry = suggest(entry.key, outside.names) ? outside : inside;
      faults.push(entry.keyFault(...registry.explainMissing(entry.key)));
      continue;
    }
    const isNamesake = ({ name }: Candidate) => name === named.name;
    const rival =
      referred.includes(named) &&
      entry.key === named.name &&
      referred.find((at) => isNamesake(at) && at.shape !== named.shape);
    if (rival) faults.push(ambiguous(entry, [named, rival], settings));
    const candidate =
      own.find((at) => isNamesake(at) && at.shape === named.shape) ?? named;
    const current = changed.get(candidate) ?? candidate;
    changed.set(candidate, apply(current, entry, faults));
  }
  return changed;
}

function ambiguous(entry: Node, both: Candidate[], { cwd }: Settings): Fault {
  const files = both.map(({ node }) => displayPath(node.source.file, cwd));
  return entry.keyFault(
    `${quote(entry.key)} fits a schema in ${files.join(" and one in ")}.`,
    "Add the one that you mean to the inputs.",
  );
}

function apply(candidate: Candidate, entry: Node, faults: Fault[]): Candidate {
  if (entry.scalar === false) return { ...candidate, leftOut: true };
  const keys = membersOf(entry, "x-ordery keys, or false", faults)
    .filter(({ key }) => key !== "fields")
    .map((node) => [node.key, node] as const);
  const own = validate(new Map(keys), "resource", faults, ["fields"]);
  const annotation = new Map([...candidate.annotation, ...own]);

  const overrides = new Map<Node, Annotation>(candidate.overrides);
  const fields = entry.get("fields");
  for (const field of fields ? membersOf(fields, "pointers", faults) : []) {
    membersOf(field, `x-ordery keys, such as { "hidden": true }`, faults);
    overrides.set(field, validate(field.entries, "property", faults));
  }
  return {
    ...candidate,
    name: naturalName(own.get("name")?.string ?? candidate.name),
    annotation,
    isPageState: annotation.get("kind")?.string === "params",
    overrides,
  };
}

function membersOf(node: Node, wanted: string, faults: Fault[]): Node[] {
  if (!node.isObject) {
    const cause = `${quote(node.key)} cannot be ${quote(node.toValue())}.`;
    faults.push(node.fault(cause, `Give it an object of ${wanted}.`));
  }
  faults.push(...repeatedKeys(node));
  return [...node.entries.values()];
}
