import { displayPath, FaultError, type Fault } from "../fault.js";
import type { Documents } from "../load/index.js";
import { Refusal } from "../load/source.js";
import type { Settings } from "../options/index.js";
import { findAll, recordShape, type Candidate } from "./candidates.js";
import { checkApiRoot, checkSchemas } from "./shapes/check.js";
import { configure } from "./annotations/configure.js";
import { Conjunctions } from "./shapes/conjunction.js";
import type { Model, Named } from "./model.js";
import { assignNames } from "./names/index.js";
import { Notices } from "./notices.js";
import { hideEverywhere, withOverrides } from "./annotations/overrides.js";
import { checkPageState } from "./page-state/index.js";
import { withSummaries } from "./summaries.js";
import { withRelations } from "./relations/index.js";
import { RelationTargets } from "./relations/targets.js";
import { remarks } from "./remarks.js";
import { makeRelationsOptional } from "./resource/app-loaded.js";
import type { ResourceContext } from "./resource/context.js";
import {
  buildResource,
  checkedReach,
  openResource,
  type ModelRun,
} from "./resource/index.js";
import {
  byName,
  nothingFound,
  overlooked,
  schemasToCheck,
  select,
} from "./select.js";
import { Shaper } from "./shapes/shaper.js";
import { traitsOf } from "./shapes/traits.js";
import { branchesOf } from "./shapes/unions.js";

/** Turns documents into resources, or throws a `FaultError` with every fault of the run. */
export function buildModel(documents: Documents, settings: Settings): Model {
  const faults = [...documents.faults];
  try {
    const model = build(documents, settings, faults);
    if (faults.length === 0) return model;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    faults.push(error.fault);
  }
  throw new FaultError(faults, settings.cwd);
}

function build(
  documents: Documents,
  settings: Settings,
  faults: Fault[],
): Model {
  const conjunctions = new Conjunctions(documents);
  const records = new Shaper(documents, conjunctions, { hideSecrets: true });
  const states = new Shaper(documents, conjunctions, { hideSecrets: false });
  const complete = documents.faults.length === 0;
  const found = findAll(documents, records);
  const { own: candidates, others } = configure(
    found,
    settings,
    faults,
    complete,
  );
  const known = [...candidates, ...others];
  records.linkSubtypes();
  const targets = new RelationTargets(known, documents);
  known.forEach(makeRelationsOptional);
  hideEverywhere(known, records);
  const wanted = candidates.filter(({ leftOut }) => !leftOut);
  const names = assignNames(targets.withTargets(wanted), settings.cwd, faults);
  const notices = new Notices();
  const asked = select(names, candidates, settings, complete ? faults : []);
  // A relation's code imports its target's.
  const chosen = byName(targets.withTargets(asked), names);
  targets.rename((target) => names.get(target)?.name);
  const unasked = settings.resource.length > 0 ? [] : overlooked(names, chosen);
  for (const name of unasked) {
    notices.add(
      `${name} has the settings of a resource, but is a definition within another schema. --resource ${name} reaches it.`,
    );
  }
  for (const line of remarks(documents, chosen, settings)) notices.add(line);
  // A mistyped pointer would leave a property exposed in the records that hold this schema.
  for (const { name, shape, overrides } of known.filter(
    (at) => !chosen.includes(at),
  )) {
    withOverrides(name, shape, overrides, faults);
  }

  const start = schemasToCheck(documents, candidates, chosen, settings);
  for (const fault of checkSchemas(start, documents, conjunctions))
    faults.push(fault);
  faults.push(...documents.roots.flatMap(checkApiRoot));
  if (chosen.length + faults.length === 0) faults.push(nothingFound(settings));

  function name(candidate: Candidate): Named {
    const { node, isPageState, overrides } = candidate;
    const own = names.get(candidate)!;
    const { file } = node.source;
    if (own.name !== candidate.name) {
      notices.add(
        `${candidate.name} in ${displayPath(file, settings.cwd)} is called ${own.name}, because its name is taken. Choose another with "name".`,
      );
    }
    const shape = isPageState
      ? recordShape(states.shapeOf(node))!
      : candidate.shape;
    return {
      ...own,
      file,
      definition: node.parent ? node.key : null,
      description: traitsOf([node], shape, documents).description,
      shape: withOverrides(own.name, shape, overrides, faults),
    };
  }

  const tables = new Set(
    known.filter((at) => at.annotation.has("table")).map((at) => at.shape),
  );
  const run: ModelRun = {
    faults,
    notices,
    tables,
    records: new Set(
      [...known.filter((at) => at.byDefault), ...chosen].flatMap(({ shape }) =>
        branchesOf(shape),
      ),
    ),
    contexts: new Map(),
    style: settings.style,
  };
  const opened: [Named, Candidate, ResourceContext][] = [];
  const pageStates: Named[] = [];
  for (const candidate of chosen) {
    const named = name(candidate);
    if (candidate.isPageState) {
      checkedReach(named, candidate);
      checkPageState(named, candidate.node.location, faults);
      pageStates.push(named);
    } else {
      opened.push([named, candidate, openResource(named, candidate, run)]);
    }
  }
  const built = new Map(
    opened.map(([named, candidate, scope]) => [
      scope,
      buildResource(named, candidate, scope, run),
    ]),
  );
  const resources = withSummaries(withRelations(built), [...built.keys()]);
  return { resources, pageStates, notices: notices.all };
}
