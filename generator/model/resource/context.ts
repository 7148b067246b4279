import { covers } from "../../../templates/query/pointer.js";
import type { Fault } from "../../fault.js";
import type { Node } from "../../load/node.js";
import { didYouMean, quote } from "../../load/wording.js";
import { referenceOf } from "../relations/targets.js";
import {
  DEFAULT_DEPTH,
  entriesOf,
  itemsOf,
  valuesOf,
  type TreeEntry,
} from "./tree.js";
import { BROKEN } from "../types.js";
import type { Annotation } from "../annotations/validate.js";

interface Surroundings {
  readonly faults: Fault[];
  /** The run's resources by name. */
  readonly contexts: ReadonlyMap<string, ResourceContext>;
}

interface FieldOptions {
  readonly pointer?: string;
  readonly hidden?: boolean;
  /** It may be an object, or anything else that covers fields. */
  readonly objects?: boolean;
  /** The relations that it may lie across. With `many`, also JSON arrays. */
  readonly across?: "one" | "many";
  /** What names it, in a fault. */
  readonly subject?: string;
}

/** One resource in the making: its entries, its annotation, and where its faults go. */
export class ResourceContext {
  readonly name: string;
  readonly entries: readonly TreeEntry[];
  readonly annotation: Annotation;
  readonly faults: Fault[];
  readonly #around: Surroundings;
  #byPointer: Map<string, TreeEntry> | undefined;

  constructor(
    name: string,
    entries: readonly TreeEntry[],
    annotation: Annotation,
    around: Surroundings,
  ) {
    this.name = name;
    this.entries = entries;
    this.annotation = annotation;
    this.faults = around.faults;
    this.#around = around;
  }

  entryAt(pointer: string): TreeEntry | undefined {
    this.#byPointer ??= new Map(this.entries.map((at) => [at.pointer, at]));
    return this.#byPointer.get(pointer);
  }

  /** The resource that a relation leads to, or the items of a JSON array that may be filtered. */
  within(entry: TreeEntry): ResourceContext | undefined {
    const reference = entry.isRelation && referenceOf(entry.property.shape);
    if (reference) return this.#around.contexts.get(reference.resource);
    const items = itemsOf(entry);
    if (!items) return undefined;
    const entries = entriesOf(items, DEFAULT_DEPTH, () => undefined);
    const name = this.name + entry.pointer;
    return new ResourceContext(name, entries, new Map(), this.#around);
  }

  /** The strings of a key that holds one or a list. Undefined if the key is not given. */
  strings(key: string): readonly Node[] | undefined {
    const node = this.annotation.get(key);
    return node && (node.isList ? node.items : [node]);
  }

  /** The field that the annotation's `key` names at `node`. If there is none, a fault. */
  field(
    key: string,
    node: Node,
    options: FieldOptions = {},
  ): TreeEntry | undefined {
    const {
      pointer = node.string!,
      hidden,
      objects,
      across,
      subject,
    } = options;
    const entry = this.entryAt(pointer);
    const refuse = (problem: string, mend: string) =>
      this.refuse(key, node, pointer, problem, mend, subject);
    const holder = this.entries.find(
      (at) => at.skipped && covers(at.pointer, pointer),
    );
    const inner = across && holder && this.within(holder);
    if (inner && (hidden || !holder.hidden)) {
      const isOne = referenceOf(holder.property.shape)?.many === false;
      if (across === "one" && !isOne) {
        const problem = `has no one value: a record has many ${quote(holder.pointer)}`;
        return refuse(problem, `Take it out of ${key}, or name an aggregate.`);
      }
      if (!entry) return this.#beneath(holder, inner).field(key, node, options);
    }
    if (!entry) return this.#missing(key, pointer, holder, refuse, hidden);
    if (entry.property.shape === BROKEN) return undefined;
    if (entry.hidden && !hidden) {
      const mend = `Take it out of ${key}, or expose it with "hidden": false.`;
      return refuse("is hidden", mend);
    }
    if (objects && (inner || (across === "many" && valuesOf(entry))))
      return entry;
    if (entry.skipped) {
      const mend = entry.cut ? "Raise depth." : `Take it out of ${key}.`;
      return refuse(`is no field (${entry.skipped})`, mend);
    }
    if (entry.field || objects) return entry;
    const example = quote(entry.children[0]!.pointer);
    return refuse("is no field", `Name a field in it, such as ${example}.`);
  }

  refuse(
    key: string,
    node: Node,
    pointer: string,
    problem: string,
    mend: string,
    subject = `${key} of ${this.name}`,
  ): undefined {
    const cause = `${subject} names ${quote(pointer)}, which ${problem}.`;
    this.faults.push(node.fault(cause, mend));
  }

  /** A fault in the `key` of a property's annotation. */
  refuseProperty(
    entry: TreeEntry,
    key: string,
    cause: string,
    mend: string,
  ): void {
    const { annotationAt, location, shape } = entry.property;
    if (shape === BROKEN) return;
    const written = annotationAt?.get(key)?.location ?? location;
    this.faults.push({ location: written, cause, mend });
  }

  /** This resource, as if the entries of `inner` were its own beneath `holder`. */
  #beneath(holder: TreeEntry, inner: ResourceContext): ResourceContext {
    const moved = (entry: TreeEntry): TreeEntry => ({
      ...entry,
      pointer: holder.pointer + entry.pointer,
      children: entry.children.map(moved),
    });
    const entries = inner.entries.map(moved);
    return new ResourceContext(this.name, entries, new Map(), this.#around);
  }

  #missing(
    key: string,
    pointer: string,
    end: TreeEntry | undefined,
    refuse: (problem: string, mend: string) => undefined,
    withHidden = false,
  ): undefined {
    // A fault that follows from a broken reference would only hide that one.
    if (end?.property.shape === BROKEN) return undefined;
    if (end) {
      const problem = `lies within ${quote(end.pointer)}: ${end.skipped}`;
      const mend = end.cut ? "Raise depth." : `Take it out of ${key}.`;
      return refuse(problem, mend);
    }
    const known = this.entries
      .filter(
        (entry) =>
          (withHidden || !entry.hidden) &&
          (!entry.skipped || this.within(entry)),
      )
      .map((entry) => entry.pointer);
    const mend = known.length > 0 ? didYouMean(pointer, known) : "Remove it.";
    return refuse("does not exist", mend);
  }
}
