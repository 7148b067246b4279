import { pathToFileURL } from "node:url";
import { definitionsOf, isApi, subschemasOf } from "./dialect.js";
import type { Node } from "./node.js";

/** A document, or a schema with an `$id`: what a `#…` reference inside it starts from. */
export interface ReferenceBase {
  readonly node: Node;
  readonly uri: string;
  readonly anchors: Map<string, Node>;
}

/** The `$id`s and anchors of the documents that were read. */
export class Identifiers {
  readonly #scopes = new Map<Node, ReferenceBase>();
  readonly #byUri = new Map<string, Node[]>();

  add(root: Node): void {
    const uri = pathToFileURL(root.source.file).href;
    const scope: ReferenceBase = { node: root, uri, anchors: new Map() };
    this.#scopes.set(root, scope);
    const dialect = root.get("$schema")?.string ?? "";
    // Later drafts renamed `id`, but files that were moved to one often keep it at the root.
    const legacy = !isApi(root) && !/draft-0[67]|draft\/20/.test(dialect);
    this.#visit(root, scope, legacy);
  }

  /** The schemas that claim a URI. Two versions of one set of files may both do. */
  named(uri: string): readonly Node[] {
    return this.#byUri.get(uri) ?? [];
  }

  get uris(): string[] {
    return [...this.#byUri.keys()];
  }

  scopeOf(node: Node): ReferenceBase {
    return this.#scopes.get(node) ?? this.scopeOf(node.parent!);
  }

  #visit(node: Node, outer: ReferenceBase, legacy: boolean): void {
    const old = legacy || !node.parent ? node.get("id") : undefined;
    const id = (node.get("$id") ?? old)?.string ?? "";
    const [address, fragment] = splitFragment(id);
    const uri = address && absoluteUri(address, outer.uri);
    let scope = outer;
    if (uri) {
      scope = { node, uri, anchors: new Map() };
      this.#scopes.set(node, scope);
      this.#byUri.set(uri, [...this.named(uri), node]);
    }
    for (const anchor of [
      fragment,
      node.get("$anchor")?.string,
      node.get("$dynamicAnchor")?.string,
    ]) {
      if (anchor && !scope.anchors.has(anchor)) scope.anchors.set(anchor, node);
    }
    for (const child of [...subschemasOf(node), ...definitionsOf(node)]) {
      this.#visit(child, scope, legacy);
    }
  }
}

export function splitFragment(uri: string): [string, string] {
  const hash = uri.indexOf("#");
  return hash < 0 ? [uri, ""] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

export function absoluteUri(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}
