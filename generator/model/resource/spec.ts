import type {
  FieldSpecs,
  ResourceSpec,
} from "../../../templates/query/spec.js";
import { joinPointer } from "../../../templates/query/pointer.js";
import type { StyleName } from "../../options/index.js";
import { visibleFields } from "./fields.js";
import type { ResourceContext } from "./context.js";
import { searchOf } from "./search.js";
import { defaultSortOf } from "./sorts.js";
import { isAddressable, isAggregate, lineOf, type TreeEntry } from "./tree.js";

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

/** What a browser may know of the resource. */
export function specOf(scope: ResourceContext, style: StyleName): ResourceSpec {
  const key = keyOf(scope);
  const fields = visibleFields(scope, key);
  const parts = scope.entries.filter(isPart).map(({ pointer }) => pointer);
  const search = searchOf(scope);
  const paths = scope.strings("include")?.map((node) => node.string!);
  const include = [...new Set(paths)];
  if (style === "jsonapi") parts.push(...appLoadedParts(scope, include));
  const require = requireOf(scope, fields);
  return {
    name: scope.name,
    fields,
    ...(parts.length > 0 && { parts }),
    key,
    defaultSort: defaultSortOf(scope, fields, key),
    limit: limitOf(scope),
    ...search,
    ...(include.length > 0 && { include }),
    ...(require.length > 0 && { require }),
  };
}

/**
 * Whether `fields` may name the entry, though it is no field. A nested object at the depth limit
 * may be picked only with its parent, since a recursive schema has too many of them to list.
 */
export function isPart(entry: TreeEntry): boolean {
  const { field, hidden, cut, parent, property, isRelation } = entry;
  if (isRelation) return false;
  return !field && !hidden && !(cut && parent) && isAddressable(property.name);
}

/** To JSON:API a relation is a field, so a fieldset may name those that the application loads. */
function appLoadedParts(
  scope: ResourceContext,
  include: readonly string[],
): string[] {
  const unstored = scope.entries
    .filter(
      (entry) => entry.isRelation && !entry.hidden && !scope.within(entry),
    )
    .map(({ pointer }) => pointer);
  const undeclared = include
    .map((path) => joinPointer(path.split(".", 1)))
    .filter((pointer) => !scope.entryAt(pointer));
  return [...new Set([...unstored, ...undeclared])];
}

function keyOf(scope: ResourceContext): string[] {
  if (scope.annotation.has("key")) return pointers(scope, "key", whyNoKey);
  const id = scope.entries.find((at) => !at.parent && at.pointer === "/id");
  return id?.field && !id.hidden && !whyNoKey(id) ? ["/id"] : [];
}

/** For a resource with no key, a field whose name suggests that it is one: `/film_id` in Film. */
export function likelyKey(scope: ResourceContext): string | undefined {
  const plain = (name: string) =>
    name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const own = plain(scope.name);
  const singulars = [
    own,
    own.replace(/s$/, ""),
    own.replace(/es$/, ""),
    own.replace(/ies$/, "y"),
  ];
  const names = ["id", "uuid", "key", "code", "slug"].flatMap((word) => [
    word,
    ...singulars.map((name) => name + word),
  ]);
  const fitting = scope.entries.filter(
    (entry) =>
      entry.field && !entry.parent && !entry.hidden && !whyNoKey(entry),
  );
  return names.flatMap((name) =>
    fitting.filter(({ pointer }) => plain(pointer) === name),
  )[0]?.pointer;
}

function whyNoKey(entry: TreeEntry): Objection {
  if (entry.field?.type === "array") return ["is an array", "Name a scalar."];
  if (isAggregate(entry)) return ["is an aggregate", "Name a column."];
  if (!lineOf(entry).some(({ property }) => property.nullable)) return;
  return [
    "may be null",
    "Name a field that is unique and never null, or take null out of its schema.",
  ];
}

function requireOf(scope: ResourceContext, fields: FieldSpecs): string[] {
  return pointers(scope, "require", ({ pointer }) =>
    fields[pointer]?.operators?.length === 0
      ? ["may not be filtered", "Let it be filtered, or no request can pass."]
      : undefined,
  );
}

type Objection = readonly [problem: string, mend: string] | undefined;

/** The visible fields that a key of the annotation lists, less those that `objectionTo` refuses. */
function pointers(
  scope: ResourceContext,
  key: string,
  objectionTo: (entry: TreeEntry) => Objection,
): string[] {
  const accepted = new Set<string>();
  for (const node of scope.strings(key) ?? []) {
    const entry = scope.field(key, node);
    const objection = entry && objectionTo(entry);
    if (objection) scope.refuse(key, node, entry.pointer, ...objection);
    else if (entry) accepted.add(entry.pointer);
  }
  return [...accepted];
}

function limitOf(scope: ResourceContext): ResourceSpec["limit"] {
  const node = scope.annotation.get("limit");
  const given = (node?.toValue() ?? {}) as Partial<ResourceSpec["limit"]>;
  const max = given.max ?? MAX_LIMIT;
  const usual = given.default ?? Math.min(DEFAULT_LIMIT, max);
  if (usual > max) {
    const cause = `The default limit of ${scope.name}, ${usual}, is above its max, ${max}.`;
    const mend = "Lower default, or raise max.";
    scope.faults.push(node!.get("default")!.fault(cause, mend));
  }
  return { default: usual, max };
}
