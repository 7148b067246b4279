import { displayPath, FaultError, type Fault } from "../fault.js";
import type { Documents } from "../load/index.js";
import { Refusal } from "../load/source.js";
import type { Settings } from "../options/index.js";
import { findAll, recordShape, type Candidate } from "./candidates.js";
import { checkApiRoot, checkSchemas } from "./shapes/check.js";
import { configure } from "./annotations/configure.js";
import { Conjunctions } from "./shapes/conjunction.js";
import type { Model, Named, ResourceModel } from "./model.js";
import { assignNames } from "./names/index.js";
import { Notices } from "./notices.js";
import { hideEverywhere, withOverrides } from "./annotations/overrides.js";
import { checkPageState } from "./page-state/index.js";
import { remarks } from "./remarks.js";
import { makeRelationsOptional } from "./resource/app-loaded.js";
import { buildResource, checkedReach } from "./resource/index.js";
import { nothingFound, overlooked, schemasToCheck, select } from "./select.js";
import { Shaper } from "./shapes/shaper.js";
import { traitsOf } from "./shapes/traits.js";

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
  known.forEach(makeRelationsOptional);
  hideEverywhere(known, records);
  const wanted = candidates.filter(({ leftOut }) => !leftOut);
  const names = assignNames(wanted, settings.cwd, faults);
  const notices = new Notices();
  const chosen = select(names, candidates, settings, complete ? faults : []);
  for (const name of settings.resource.length > 0 ? [] : overlooked(names)) {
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
  const resources: ResourceModel[] = [];
  const pageStates: Named[] = [];
  for (const candidate of chosen) {
    const named = name(candidate);
    if (candidate.isPageState) {
      checkedReach(named, candidate);
      checkPageState(named, candidate.node.location, faults);
      pageStates.push(named);
    } else {
      resources.push(
        buildResource(named, candidate, {
          faults,
          notices,
          tables,
          style: settings.style,
        }),
      );
    }
  }
  return { resources, pageStates, notices: notices.all };
}
