// From the schemas to the text of every output file.

import { join } from "node:path";
import type { Options as Style } from "prettier";
import type { Draft } from "../emit/draft.js";
import { emit, SHARED_TYPES } from "../emit/index.js";
import { Neighbours } from "../emit/relations.js";
import { render } from "../emit/render/index.js";
import { isRuntimePath } from "../emit/runtime/template.js";
import { SHARED_SCOPES } from "../emit/scopes.js";
import { FaultError } from "../fault.js";
import { hash } from "../hash.js";
import type { Settings } from "../options/index.js";
import type { Cache } from "../write/cache.js";
import { findClashes } from "../write/folder.js";
import { textHash } from "./freshness.js";
import { checkStyles, resolveStyles } from "./prettier-config.js";
import { moduleOf, type ChosenResources } from "./select.js";

export interface Product {
  readonly texts: ReadonlyMap<string, string>;
  readonly files: Cache["files"];
  /** A prettier plugin may depend on any file, so its output cannot be cached. */
  readonly usesPlugins: boolean;
}

export interface RunContext {
  readonly settings: Settings;
  /** Our files in the output folder. */
  readonly present: ReadonlyMap<string, string>;
  readonly cache: Cache | undefined;
  readonly onProgress: ((done: number, total: number) => void) | undefined;
}

export async function produce(
  { model, kept }: ChosenResources,
  context: RunContext,
): Promise<Product> {
  const { settings, present } = context;
  if (kept.size === 0) return renderAll(emit(model, settings).drafts, context);

  const isKept = (path: string) => kept.has(moduleOf(path) ?? "");
  const spared = [...present].filter(
    ([path]) => isKept(path) || moduleOf(path) === undefined,
  );
  const imported = spared.filter(
    ([path]) => isKept(path) || isRuntimePath(path),
  );
  const { drafts, servesKept } = emit(model, settings, new Map(imported));
  // Kept modules can stay as they are only if what they import does.
  // Where resources are related, the modules of each import those of others.
  const standAlone =
    !new Neighbours(model.resources).areRelated &&
    !present.has(`${SHARED_SCOPES}.ts`);
  if (
    standAlone &&
    servesKept &&
    !(await changesSharedTypes(drafts, context))
  ) {
    for (const path of drafts.keys()) if (isKept(path)) drafts.delete(path);
  }
  const product = await renderAll(drafts, context);
  const staying = spared.filter(
    ([path]) => !isRuntimePath(path) && path !== `${SHARED_SCOPES}.ts`,
  );
  return { ...product, texts: new Map([...staying, ...product.texts]) };
}

async function changesSharedTypes(
  drafts: ReadonlyMap<string, Draft>,
  context: RunContext,
) {
  const path = `${SHARED_TYPES}.ts`;
  const [draft, before] = [drafts.get(path), context.present.get(path)];
  if (!draft || before === undefined) return false;
  const { texts } = await renderAll(new Map([[path, draft]]), context);
  return textHash(texts.get(path) ?? "") !== textHash(before);
}

/** A file that was rendered from the same draft before, and is intact, is not rendered again. */
async function renderAll(
  drafts: ReadonlyMap<string, Draft>,
  { settings, present, cache, onProgress }: RunContext,
): Promise<Product> {
  const paths = [...drafts.keys()];
  const clashes = findClashes(
    settings.out,
    paths.filter((path) => !present.has(path)),
  );
  if (clashes.length > 0) throw new FaultError(clashes, settings.cwd);

  const styles = await resolveStyles(paths, settings);
  await checkStyles(styles, settings);
  const earlier = new Map(
    cache?.files.map(([path, ...hashes]) => [path, hashes]),
  );
  const texts = new Map<string, string>();
  const files: Cache["files"][number][] = [];
  for (const [path, draft] of drafts) {
    const style = styles.get(path) ?? {};
    const input = hash(JSON.stringify([draft, style]));
    const [lastInput, lastText] = earlier.get(path) ?? [];
    let text = present.get(path);
    if (
      text === undefined ||
      lastInput !== input ||
      lastText !== textHash(text)
    ) {
      text = await render(draft, join(settings.out, path), style);
    }
    texts.set(path, text);
    files.push([path, input, textHash(text)]);
    onProgress?.(files.length, drafts.size);
  }
  return { texts, files, usesPlugins: [...styles.values()].some(hasPlugins) };
}

function hasPlugins(style: Style): boolean {
  return Boolean(style.plugins?.length);
}
