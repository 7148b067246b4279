// Which schemas a run is about, and which of the folder's files it must leave alone.

import { stat } from "../load/find-inputs.js";
import { load } from "../load/index.js";
import { closure } from "../model/closure.js";
import { buildModel } from "../model/index.js";
import type { Model, Named } from "../model/model.js";
import {
  resolveOptions,
  type Options,
  type Settings,
} from "../options/index.js";

export interface ChosenResources {
  /** All that the output folder is to hold. */
  readonly model: Model;
  /** Every file that was read. */
  readonly sources: readonly string[];
  /** The modules of resources that were not asked for, and that stay. */
  readonly kept: ReadonlySet<string>;
}

/** `book` for `book.db.ts`. Undefined for a file that belongs to no one schema. */
export function moduleOf(path: string): string | undefined {
  const module = /^([^./]+)(\.db|\.react|\.client)?\.ts$/.exec(path)?.[1];
  return module === "index" ? undefined : module;
}

/**
 * Asking for a few resources or files is no request to delete the others' output. The files
 * that all have in common must then still serve those, so the whole project is read too.
 */
export function select(
  options: Options,
  settings: Settings,
  present: Iterable<string>,
): ChosenResources {
  const asked = read(settings);
  const own = new Set(allOf(asked.model).map(({ module }) => module));
  const byFile =
    settings.partial && settings.inputs.every((input) => stat(input)?.isFile());
  const byName = options.resource !== undefined && settings.resource.length > 0;
  const kept = new Set(
    [...present]
      .flatMap((path) => moduleOf(path) ?? [])
      .filter((one) => !own.has(one)),
  );
  if (kept.size === 0 || !(byFile || byName))
    return { ...asked, kept: new Set() };

  const whole = read(
    resolveOptions({
      ...options,
      resource: undefined,
      ...(byFile && { inputs: undefined }),
    }),
  );
  function widen<Item extends Named>(
    few: readonly Item[],
    all: readonly Item[],
  ): Item[] {
    // Taken from one model, resources share their types as they do in a whole run.
    const twinOf = (item: Item) =>
      all.find(
        ({ file, definition, module }) =>
          file === item.file &&
          definition === item.definition &&
          module === item.module,
      );
    const items = new Set(few.map((item) => twinOf(item) ?? item));
    const inOrder = all.filter(
      (item) => items.has(item) || kept.has(item.module),
    );
    return [...new Set([...inOrder, ...items])];
  }
  // A kept resource may have gained a relation to one that was never written.
  const byItsName = new Map(whole.model.resources.map((at) => [at.name, at]));
  const resources = widen(asked.model.resources, whole.model.resources);
  for (const resource of resources) byItsName.set(resource.name, resource);
  const related = closure(resources, ({ links }) =>
    Object.values(links?.stored.relations ?? {}).map(({ target }) =>
      byItsName.get(target)!,
    ),
  );
  const notice = `Kept, though not asked for: ${[...kept].sort().join(", ")}.`;
  return {
    model: {
      resources: related,
      pageStates: widen(asked.model.pageStates, whole.model.pageStates),
      notices: [...asked.model.notices, notice],
    },
    sources: [...new Set([...asked.sources, ...whole.sources])],
    kept,
  };
}

function read(settings: Settings) {
  const documents = load(settings);
  const model = buildModel(documents, settings);
  return { model, sources: documents.files };
}

function allOf({ resources, pageStates }: Model): Named[] {
  return [...resources, ...pageStates];
}
