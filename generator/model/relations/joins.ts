// `x-ordery.relation`: which fields join two resources.

import type { StoredRelationSpec } from "../../../templates/db/relations/spec.js";
import type { Node } from "../../load/node.js";
import { quote } from "../../load/wording.js";
import type { ResourceContext } from "../resource/context.js";
import { readSort } from "../resource/sorts.js";
import { isAggregate, lineOf, type TreeEntry } from "../resource/tree.js";
import { declared, familyOf, typeName } from "./declarations.js";
import { referenceOf } from "./targets.js";

type Join = StoredRelationSpec<string>;
type KeyOf = (resource: string) => readonly string[];

/** By pointer, each relation that has no fault. */
export function joinsOf(
  scope: ResourceContext,
  keyOf: KeyOf,
): Record<string, Join> {
  const joins: Record<string, Join> = {};
  for (const [entry, node] of declared(scope, "relation")) {
    const join = new JoinReader(scope, entry, node, keyOf).read();
    if (join) joins[entry.pointer] = join;
  }
  return joins;
}

class JoinReader {
  readonly #scope: ResourceContext;
  readonly #entry: TreeEntry;
  readonly #node: Node;
  readonly #keyOf: KeyOf;

  constructor(
    scope: ResourceContext,
    entry: TreeEntry,
    node: Node,
    keyOf: KeyOf,
  ) {
    this.#scope = scope;
    this.#entry = entry;
    this.#node = node;
    this.#keyOf = keyOf;
  }

  read(): Join | undefined {
    const { name, shape } = this.#entry.property;
    const reference = referenceOf(shape);
    const target = this.#scope.within(this.#entry);
    if (!reference || !target) {
      const cause = `${quote(name)} has a relation, but its schema is not that of a resource, or an array of one.`;
      const mend =
        "Make it, or its items, a $ref to a schema that is not left out, with no properties or required beside the $ref.";
      this.#scope.refuseProperty(this.#entry, "relation", cause, mend);
      return undefined;
    }
    const { many } = reference;
    if (!this.#suitsCount(many, target)) return undefined;
    const from = this.#end("from", this.#scope);
    const to = this.#end("to", target);
    if (!from || !to) return undefined;
    const through = this.#node.get("through");
    const junction = through && this.#junction(through, from, to);
    if (through ? !junction : !this.#arePairs(from, to)) return undefined;

    const sort = this.#node.get("sort");
    const limit = this.#node.get("limit")?.scalar as number | undefined;
    const mayBeNil = from
      .flatMap(lineOf)
      .some(({ property }) => property.nullable);
    return {
      target: target.name,
      ...(many && { many }),
      ...(reference.required && !mayBeNil && { required: true }),
      from: from.map(({ pointer }) => pointer),
      to: to.map(({ pointer }) => pointer),
      ...(junction && { through: junction }),
      ...(sort && { sort: readSort(target, "relation.sort", sort) }),
      ...(limit && { limit }),
    };
  }

  #refuse(node: Node, problem: string, mend: string): undefined {
    const relation = `The relation ${quote(this.#entry.property.name)} of ${this.#scope.name}`;
    this.#scope.faults.push(node.fault(`${relation} ${problem}.`, mend));
  }

  /** Whether its keys are those of a to-many, or of a to-one, as its schema is. */
  #suitsCount(many: boolean, target: ResourceContext): boolean {
    const has = (key: string) => this.#node.entries.has(key);
    const misplaced = many ? undefined : ["through", "sort", "limit"].find(has);
    if (misplaced) {
      const problem = `has ${misplaced}, but holds one record`;
      const mend = `Remove ${misplaced}, or make the property an array of ${target.name}.`;
      this.#refuse(this.#node.get(misplaced)!, problem, mend);
      return false;
    }
    // Two tables may share a key, but only one to one.
    const needsEnd = many || target === this.#scope;
    if (!needsEnd || ["from", "to", "through"].some(has)) return true;
    const mend = many
      ? `Give it "to", the field of ${target.name} that holds this record's key, or "through", a junction table.`
      : `Give it "from", the field that holds the other record's key.`;
    this.#refuse(this.#node, "does not say what joins the two", mend);
    return false;
  }

  /** The fields at one end. */
  #end(key: "from" | "to", owner: ResourceContext): TreeEntry[] | undefined {
    const node = this.#node.get(key);
    if (!node) {
      const own = this.#keyOf(owner.name);
      if (own.length > 0) return own.map((pointer) => owner.entryAt(pointer)!);
      // A key that was given and refused has a fault of its own.
      if (owner.strings("key")?.length) return undefined;
      const problem = `has no ${quote(key)}, and ${owner.name} has no key to stand for it`;
      const mend = `Give the relation ${quote(key)}, or ${owner.name} a "key".`;
      return this.#refuse(this.#node, problem, mend);
    }
    const subject = `${quote(key)} of the relation ${quote(this.#entry.property.name)}`;
    const fields = oneOrMore(node).map((item) => {
      const entry = owner.field(key, item, { hidden: true, subject });
      if (!entry) return undefined;
      const names = `joins on ${quote(entry.pointer)}, which is`;
      if (isAggregate(entry))
        return this.#refuse(item, `${names} an aggregate`, "Name a column.");
      if (entry.field!.type !== "array") return entry;
      const mend = `Name a scalar. For many to many, use "through".`;
      return this.#refuse(item, `${names} an array`, mend);
    });
    return fields.every((entry) => !!entry) ? fields : undefined;
  }

  #arePairs(from: readonly TreeEntry[], to: readonly TreeEntry[]): boolean {
    const node = this.#node.get("from") ?? this.#node.get("to") ?? this.#node;
    if (from.length !== to.length) {
      const problem = `joins ${pointersOf(from)} to ${pointersOf(to)}`;
      const mend = `Give "from" and "to" as many fields, in the same order.`;
      this.#refuse(node, problem, mend);
      return false;
    }
    const typed = ({ pointer, field }: TreeEntry) =>
      `${quote(pointer)} (${typeName(field!)})`;
    return from.every((own, at) => {
      const other = to[at]!;
      if (familyOf(own.field!) === familyOf(other.field!)) {
        if (encodingOf(own) === encodingOf(other)) return true;
        const problem = `joins ${quote(own.pointer)} to ${quote(other.pointer)}, which is stored in another form`;
        const mend = `Give both the same "storage" and "stored", or name other fields.`;
        return this.#refuse(node, problem, mend);
      }
      const problem = `joins ${typed(own)} to ${typed(other)}`;
      const mend = "Give both the same type and format, or name other fields.";
      return this.#refuse(node, problem, mend);
    });
  }

  #junction(
    through: Node,
    from: readonly TreeEntry[],
    to: readonly TreeEntry[],
  ): Join["through"] {
    const columns = (key: string, fields: readonly TreeEntry[]) => {
      const node = through.get(key)!;
      const names = oneOrMore(node).map((item) => item.string!);
      if (names.length === fields.length) return names;
      const problem = `matches the columns ${quote(names)} with ${pointersOf(fields)}`;
      const mend = "Name one column for each field, in the same order.";
      return this.#refuse(node, problem, mend);
    };
    const [near, far] = [columns("from", from), columns("to", to)];
    const table = through.get("table")!.string!.split(".");
    return near && far && { table, from: near, to: far };
  }
}

function oneOrMore(node: Node): readonly Node[] {
  return node.isList ? node.items : [node];
}

function pointersOf(fields: readonly TreeEntry[]): string {
  return quote(fields.map(({ pointer }) => pointer));
}

/** Differs for two fields whose columns hold one value differently, so that no join could match them. */
function encodingOf({ property: { annotation } }: TreeEntry): string {
  const { storage, stored } = annotation;
  const isEncoded = /^(epoch|binary|uppercase)/.test(String(storage));
  const codes = Object.entries(stored ?? {}).sort();
  return JSON.stringify([isEncoded && storage, codes]);
}
