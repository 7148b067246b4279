// Each export is converted alone, with copies of the others within it. This puts a `$ref` in
// place of each copy, so that schemas share types and can be related.

import { dirname, relative, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { joinPointer } from "../../../../templates/query/pointer.js";
import { LIST_KEYWORDS, MAP_KEYWORDS, SINGLE_KEYWORDS } from "../../dialect.js";
import type { Json } from "./conversion.js";
import { Unconvertible } from "./libraries.js";
import {
  areAlike,
  identityOf,
  isJson,
  resolve,
  rootOf,
  untied,
} from "./written.js";

export interface Converted {
  readonly file: string;
  /** Its key in the module's `$defs`. */
  readonly key: string;
  readonly exportName: string;
  readonly schema: Json;
}

interface Place {
  readonly owner: Converted;
  /** What it refers to that is no export, with the keys in its own `$defs`. */
  readonly locals: Map<Json, string>;
  readonly isRelation: boolean;
}

/** They make an object what it is, and so are left to the `$ref`. */
const STRUCTURE = ["type", "properties", "required", "additionalProperties"];

export class Linker {
  readonly #all: readonly Converted[];

  constructor(all: readonly Converted[]) {
    this.#all = all;
  }

  /** The export's schema, as it stands in the `$defs` of its module. */
  link(owner: Converted): Json {
    const place = { owner, locals: new Map<Json, string>(), isRelation: false };
    const linked = this.#copy(rootOf(owner.schema), place);
    const definitions: [string, Json][] = [];
    for (const [local, name] of place.locals)
      definitions.push([name, this.#copy(local, place)]);
    return definitions.length > 0
      ? { ...linked, $defs: Object.fromEntries(definitions) }
      : linked;
  }

  #within(written: unknown, outer: Place): unknown {
    if (!isJson(written)) return written;
    const { $ref, ...siblings } = written;
    const target =
      typeof $ref === "string" ? this.#resolve($ref, outer.owner) : undefined;
    const schema = target ? { ...target, ...siblings } : written;
    const annotation = schema["x-ordery"];
    const isRelation =
      outer.isRelation || (isJson(annotation) && "relation" in annotation);
    const place = { ...outer, isRelation };

    const original = this.#originalOf(target ?? written, place);
    if (original) {
      const theirs = rootOf(original.schema);
      const own = Object.entries(schema).filter(
        ([key, value]) =>
          !STRUCTURE.includes(key) && !isDeepStrictEqual(value, theirs[key]),
      );
      return {
        ...this.#copy(Object.fromEntries(own), place),
        $ref: addressOf(original, place.owner),
      };
    }
    if (!target) return this.#copy(written, place);
    return {
      ...this.#copy(siblings, place),
      $ref: addressOfLocal(target, String($ref), place),
    };
  }

  #copy(schema: Json, place: Place): Json {
    const inner = (member: unknown) => this.#within(member, place);
    const named = ([name, member]: [string, unknown]) => [
      name,
      this.#within(member, { ...place, isRelation: false }),
    ];
    const entries = Object.entries(untied(schema)).map(
      ([key, value]): [string, unknown] => {
        if (MAP_KEYWORDS.includes(key) && isJson(value))
          return [key, Object.fromEntries(Object.entries(value).map(named))];
        if (!LIST_KEYWORDS.includes(key) && !SINGLE_KEYWORDS.includes(key))
          return [key, value];
        return [key, Array.isArray(value) ? value.map(inner) : inner(value)];
      },
    );
    return Object.fromEntries(entries);
  }

  /** TypeBox refers by `$id`, also to another export. */
  #resolve(ref: string, owner: Converted): Json | undefined {
    return (
      resolve(ref, owner.schema) ??
      this.#all
        .map(({ schema }) => rootOf(schema))
        .find(({ $id }) => $id === ref)
    );
  }

  /** The export that `schema` is, or is a copy of. */
  #originalOf(
    schema: Json,
    { owner, isRelation }: Place,
  ): Converted | undefined {
    const itself = this.#all.find((one) => rootOf(one.schema) === schema);
    if (itself || !schema["properties"]) return itself;
    const identity = identityOf(schema);
    const alike = this.#all.filter(({ schema: document }) => {
      const root = rootOf(document);
      return identity === undefined
        ? areAlike([schema, owner.schema], [root, document])
        : identityOf(root) === identity;
    });
    if (alike.length < 2) return alike[0];
    const [same, another] = alike.filter((one) =>
      isDeepStrictEqual(rootOf(one.schema)["x-ordery"], schema["x-ordery"]),
    );
    if (same && !another) return same;
    if (!isRelation) return undefined;
    throw new Unconvertible(
      `one of its relations may lead to ${alike.map((one) => one.exportName).join(" or ")}, which cannot be told apart.`,
      "Make them differ: give each an $id in TypeBox, or else give a property of one a description.",
    );
  }
}

function addressOf(
  target: Converted,
  owner: Converted,
  ...within: string[]
): string {
  const path =
    target.file === owner.file
      ? ""
      : `./${relative(dirname(owner.file), target.file)}`;
  const encode = (text: string) =>
    text.split("/").map(encodeURIComponent).join("/");
  const pointer = joinPointer(["$defs", target.key, ...within]);
  return `${encode(path.replaceAll(sep, "/"))}#${encode(pointer)}`;
}

function addressOfLocal(
  target: Json,
  ref: string,
  { owner, locals }: Place,
): string {
  if (!locals.has(target)) {
    const given = ref.replace(/.*\//, "");
    // The name becomes a type's, and the libraries' own are only numbers.
    const isNumbered =
      /^(__schema|T|#)?\d*$/.test(given) ||
      [...locals.values()].includes(given);
    locals.set(
      target,
      isNumbered ? `${owner.key}Part${locals.size + 1}` : given,
    );
  }
  return addressOf(owner, owner, "$defs", locals.get(target)!);
}
