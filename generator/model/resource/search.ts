// `x-ordery.search`: a list of text fields for one phrase, or an object for words in any field.

import type { StorageSpec } from "../../../templates/db/storage-spec.js";
import type { ResourceSpec } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import type { ResourceContext } from "./context.js";

/**
 * Each word is tested on every field, with a subquery for each relation, so this bounds a statement.
 * And without accents a letter is sent as the set of its forms, of which MongoDB takes 32 kB.
 */
const MAX_WORDS_LENGTH = 200;

export function searchOf(
  scope: ResourceContext,
): Pick<ResourceSpec, "search" | "searchLength"> {
  const mode = searchModeOf(scope);
  const pointers = new Set<string>();
  for (const item of searchNodesOf(scope)) {
    const entry = scope.field("search", item, { across: "one" });
    if (!entry) continue;
    const type = entry.field?.type;
    if (mode || type === "string") {
      pointers.add(entry.pointer);
    } else {
      const mend = `Name only fields of the type string, or write search as { "fields": […] }, which takes any type.`;
      scope.refuse("search", item, entry.pointer, `has the type ${type}`, mend);
    }
  }
  return {
    ...(pointers.size > 0 && { search: [...pointers] }),
    ...(mode && {
      searchLength: MAX_WORDS_LENGTH,
    }),
  };
}

export function searchNodesOf(scope: ResourceContext): readonly Node[] {
  const node = scope.annotation.get("search");
  return (node?.isObject ? node.get("fields") : node)?.items ?? [];
}

export function searchModeOf(scope: ResourceContext): StorageSpec["search"] {
  const node = scope.annotation.get("search");
  if (!node?.isObject) return undefined;
  return node.get("accents")?.string === "ignore"
    ? "words without accents"
    : "words";
}
