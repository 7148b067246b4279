import { dirname, posix, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { joinPointer, splitPointer } from "../../templates/query/pointer.js";
import type { Fault } from "../fault.js";
import { stat } from "./find-inputs.js";
import { absoluteUri, splitFragment, type Identifiers } from "./identifiers.js";
import { Node } from "./node.js";
import { SourceText } from "./source.js";
import { didYouMean, quote } from "./wording.js";

/** The files at hand. `open` reads one, and adds its identifiers. */
export interface Library {
  readonly identifiers: Identifiers;
  readonly files: readonly string[];
  open(file: string): Node | Fault;
}

/** Stands for a meta-schema, which says only that the value is itself a schema. */
const ANY_SCHEMA = new Node(new SourceText("", ""), true, 0);

/** Finds the schema that the string of a `$ref` names, among local files alone. */
export function resolveReference(ref: Node, library: Library): Node | Fault {
  const [address, fragment] = splitFragment(ref.string ?? "");
  const { identifiers } = library;
  if (address) {
    const document = findDocument(ref, address, library);
    return document instanceof Node && document !== ANY_SCHEMA
      ? findFragment(ref, document, fragment, identifiers)
      : document;
  }
  const scope = identifiers.scopeOf(ref).node;
  const near = findFragment(ref, scope, fragment, identifiers);
  // Some tools give every subschema an id, yet still write pointers from the file's root.
  if (near instanceof Node || scope === ref.root) return near;
  return findFragment(ref, ref.root, fragment, identifiers);
}

function findDocument(ref: Node, address: string, library: Library) {
  const { identifiers } = library;
  const { file } = ref.source;
  const uri = absoluteUri(address, identifiers.scopeOf(ref).uri) ?? address;
  const path = localPath(address, file);
  const claims = nearest(identifiers.named(uri), file);
  if (claims.length === 1) return claims[0]!;
  if (path && stat(path)?.isFile()) return library.open(path);
  if (claims.length > 1) {
    const files = claims.map(({ source }) => pathFrom(file, source.file));
    return ref.fault(
      `The $ref ${quote(ref.string)} fits the $id of ${files.join(" and ")}.`,
      "Give each its own $id, or refer to one by its path.",
    );
  }
  const neighbour = findNeighbour(uri, ref.root, library);
  if (neighbour) return neighbour;
  if (/^https?:\/\/json-schema\.org\/(draft.*\/)?schema$/.test(uri)) {
    return ANY_SCHEMA;
  }
  if (!path) {
    return ref.fault(
      `The $ref ${quote(ref.string)} is remote, and nothing is ever fetched.`,
      "Save that schema among the inputs with this address as its $id, or refer to a copy by its path.",
    );
  }
  const known = library.files.map((other) => pathFrom(file, other));
  return ref.fault(
    `The $ref ${quote(ref.string)} names a file that does not exist.`,
    didYouMean(
      address.replace(/^\.\//, ""),
      known,
      "Correct the path, which starts from this file's folder.",
    ),
  );
}

/** A file outside the inputs that lies beside this one as its `$id` does. */
function findNeighbour(uri: string, root: Node, library: Library) {
  const own = library.identifiers.scopeOf(root).uri;
  if (!URL.canParse(uri) || new URL(uri).host !== new URL(own).host) return;
  const folder = new URL(own).pathname.replace(/[^/]*$/, "") || "/";
  const step = posix.relative(folder, new URL(uri).pathname);
  const path = localPath(step, root.source.file);
  if (path && stat(path)?.isFile()) library.open(path);
  return library.identifiers.named(uri)[0];
}

function findFragment(
  ref: Node,
  document: Node,
  fragment: string,
  identifiers: Identifiers,
): Node | Fault {
  if (fragment === "") return document;
  const dangling = `The $ref ${quote(ref.string)} points at nothing.`;
  const { anchors } = identifiers.scopeOf(document);
  const text = percentDecode(fragment);
  if (!text.startsWith("/")) {
    const mend = `Set that $anchor, or start a pointer with "#/".`;
    return (
      anchors.get(text) ??
      ref.fault(dangling, didYouMean(text, [...anchors.keys()], mend))
    );
  }
  const path = splitPointer(text);
  const target =
    document.at(path) ?? anchors.get(text) ?? (text === "/" && document);
  if (target) return target;

  const missing = path.findIndex((_, i) => !document.at(path.slice(0, i + 1)));
  const reached = path.slice(0, missing);
  const keys = [...document.at(reached)!.entries.keys()];
  const name = path[missing]!;
  const mend = `#${joinPointer(reached)} has no ${quote(name)}: add it, or correct the pointer.`;
  return ref.fault(dangling, didYouMean(name, keys, mend));
}

/** Those of `nodes` whose files share the longest path with `file`. */
function nearest(nodes: readonly Node[], file: string): Node[] {
  const own = file.split(sep);
  const shared = nodes.map(({ source }) => {
    const first = source.file.split(sep).findIndex((at, i) => at !== own[i]);
    return first < 0 ? own.length : first;
  });
  const most = Math.max(...shared);
  return nodes.filter((_, index) => shared[index] === most);
}

function localPath(address: string, from: string): string | undefined {
  if (/^file:\/\/\/(?!\/)/i.test(address)) {
    try {
      return fileURLToPath(address);
    } catch {
      return undefined;
    }
  }
  // A scheme or a host. On Windows the latter would open a network share.
  const path = percentDecode(address).replaceAll("\\", "/");
  if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(path)) return undefined;
  return resolve(dirname(from), path);
}

function pathFrom(file: string, other: string): string {
  const slashed = (path: string) => "/" + path.replaceAll(sep, "/");
  return posix.relative(slashed(dirname(file)), slashed(other));
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
