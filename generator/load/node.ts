import type { Fault, Location } from "../fault.js";
import type { SourceText } from "./source.js";

export type JsonScalar = string | number | boolean | null;
type Content = JsonScalar | Node[] | Map<string, Node>;

/** Where a value stands in its parent. */
export interface SourcePlace {
  readonly parent: Node;
  readonly key: string;
  readonly keyOffset: number;
}

const NO_ENTRIES: ReadonlyMap<string, Node> = new Map();
let count = 0;

/**
 * A JSON value that knows its place in its file. Members live in a Map, so they keep the
 * file's order and `__proto__` is a name like any other.
 */
export class Node {
  /** Tells nodes apart in a cache key. */
  readonly id = count++;
  readonly source: SourceText;
  readonly parent: Node | undefined;
  readonly key: string;
  /** An earlier member of the parent had the same key, and this one took its place. */
  readonly repeated: boolean;
  /** Where its key starts in the text; for an item, where it does. */
  readonly keyOffset: number;
  #content: Content;
  readonly #offset: number;

  /** Makes the node and adds it to its parent. */
  constructor(
    source: SourceText,
    content: Content,
    offset: number,
    place?: SourcePlace,
  ) {
    this.source = source;
    this.parent = place?.parent;
    this.key = place?.key ?? "";
    this.repeated = this.parent?.entries.has(this.key) ?? false;
    this.#content = content;
    this.#offset = offset;
    this.keyOffset = place?.keyOffset ?? offset;
    const siblings = this.parent && this.parent.#content;
    if (siblings instanceof Map) siblings.set(this.key, this);
    else if (Array.isArray(siblings)) siblings.push(this);
  }

  get isObject(): boolean {
    return this.#content instanceof Map;
  }

  get isList(): boolean {
    return Array.isArray(this.#content);
  }

  /** An object's members; none for any other value. */
  get entries(): ReadonlyMap<string, Node> {
    return this.#content instanceof Map ? this.#content : NO_ENTRIES;
  }

  /** A list's items; none for any other value. */
  get items(): readonly Node[] {
    return Array.isArray(this.#content) ? this.#content : [];
  }

  /** Undefined for an object or a list. */
  get scalar(): JsonScalar | undefined {
    const content = this.#content;
    return typeof content === "object" && content !== null
      ? undefined
      : content;
  }

  get string(): string | undefined {
    return typeof this.#content === "string" ? this.#content : undefined;
  }

  get root(): Node {
    return this.parent?.root ?? this;
  }

  get location(): Location {
    return this.source.locate(this.#offset);
  }

  get keyLocation(): Location {
    return this.source.locate(this.keyOffset);
  }

  /** For a parser that learns only later, from the value's neighbours, that it is text. */
  readAs(text: string): void {
    this.#content = text;
  }

  get(key: string): Node | undefined {
    return this.entries.get(key);
  }

  /** The value at a path of member names and list positions. */
  at(path: readonly string[]): Node | undefined {
    return path.reduce<Node | undefined>(
      (node, key) => (node?.isList ? node.items[Number(key)] : node?.get(key)),
      this,
    );
  }

  /** A copy as plain JSON. */
  toValue(): unknown {
    if (this.isList) return this.items.map((item) => item.toValue());
    if (!this.isObject) return this.scalar;
    return Object.fromEntries(
      Array.from(this.entries, ([key, node]) => [key, node.toValue()]),
    );
  }

  fault(cause: string, mend: string): Fault {
    return { location: this.location, cause, mend };
  }

  keyFault(cause: string, mend: string): Fault {
    return { location: this.keyLocation, cause, mend };
  }
}
