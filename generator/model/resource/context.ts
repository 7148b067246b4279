import { covers } from "../../../templates/query/pointer.js";
import type { Fault } from "../../fault.js";
import type { Node } from "../../load/node.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { TreeEntry } from "./tree.js";
import { BROKEN } from "../types.js";
import type { Annotation } from "../annotations/validate.js";

/** One resource in the making: its entries, its annotation, and where its faults go. */
export class ResourceContext {
  readonly name: string;
  readonly entries: readonly TreeEntry[];
  readonly annotation: Annotation;
  readonly faults: Fault[];
  #byPointer: Map<string, TreeEntry> | undefined;

  constructor(
    name: string,
    entries: readonly TreeEntry[],
    annotation: Annotation,
    faults: Fault[],
  ) {
    this.name = name;
    this.entries = entries;
    this.annotation = annotation;
    this.faults = faults;
  }

  entryAt(pointer: string): TreeEntry | undefined {
    this.#byPointer ??= new Map(this.entries.map((at) => [at.pointer, at]));
    return this.#byPointer.get(pointer);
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
    { pointer = node.string!, hidden = false, objects = false } = {},
  ): TreeEntry | undefined {
    const entry = this.entryAt(pointer);
    const refuse = (problem: string, mend: string) =>
      this.refuse(key, node, pointer, problem, mend);
    if (!entry) return this.#missing(key, node, pointer);
    if (entry.property.shape === BROKEN) return undefined;
    if (entry.hidden && !hidden) {
      const mend = `Take it out of ${key}, or expose it with "hidden": false.`;
      return refuse("is hidden", mend);
    }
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
  ): undefined {
    const cause = `${key} of ${this.name} names ${quote(pointer)}, which ${problem}.`;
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

  #missing(key: string, node: Node, pointer: string): undefined {
    const end = this.entries.find(
      (entry) => entry.skipped && covers(entry.pointer, pointer),
    );
    // A fault that follows from a broken reference would only hide that one.
    if (end?.property.shape === BROKEN) return undefined;
    if (end) {
      const problem = `lies within ${quote(end.pointer)}: ${end.skipped}`;
      const mend = end.cut ? "Raise depth." : `Take it out of ${key}.`;
      return this.refuse(key, node, pointer, problem, mend);
    }
    const known = this.entries
      .filter((entry) => !entry.hidden && !entry.skipped)
      .map((entry) => entry.pointer);
    const mend = known.length > 0 ? didYouMean(pointer, known) : "Remove it.";
    return this.refuse(key, node, pointer, "does not exist", mend);
  }
}
