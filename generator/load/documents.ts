import type { Fault } from "../fault.js";
import {
  definitionsOf,
  holdsSchemas,
  referenceOf,
  subschemasOf,
} from "./dialect.js";
import { Identifiers } from "./identifiers.js";
import type { Modules } from "./modules/index.js";
import { Node } from "./node.js";
import { isNamedSchema } from "./paths.js";
import { read, type FileReading } from "./read.js";
import { resolveReference, type Library } from "./references.js";

/** The inputs that hold schemas, and every file that their references lead to. */
export class Documents implements Library {
  /** The root of each input that is a schema or an API description, in the order of paths. */
  readonly roots: Node[] = [];
  /** What is wrong with the inputs as files. The model reports these along with its own. */
  readonly faults: Fault[] = [];
  /** The roots of the project's other inputs, where a run over a part of it needs them. */
  readonly neighbours: Node[] = [];
  /** The inputs that hold nothing, or only `{}`. */
  readonly empty: string[] = [];
  /** The files whose prose was read as Windows-1252. */
  readonly guessed = new Set<string>();
  readonly identifiers = new Identifiers();
  readonly #opened = new Map<string, Node | Fault>();
  readonly #imported: readonly string[];
  readonly #targets = new Map<Node, Node>();
  readonly #schemas = new Set<Node>();

  constructor(inputs: readonly string[], modules: Modules) {
    this.#imported = modules.files;
    this.faults.push(...modules.faults);
    for (const root of modules.roots) {
      this.#keep(root.source.file, root);
      this.roots.push(root);
    }
    for (const file of inputs) this.#addInput(file);
    this.#followReferences(this.roots);
  }

  /** The roots of the files that only references lead to. */
  get referred(): Node[] {
    const known = new Set([...this.roots, ...this.neighbours]);
    const all = new Set(Array.from(this.#schemas, ({ root }) => root));
    return [...all].filter((root) => root.isObject && !known.has(root));
  }

  get hasSubtypes(): boolean {
    return [...this.#schemas].some((schema) => schema.get("discriminator"));
  }

  /** Their faults are left for a run that asks for them. */
  addNeighbours(files: readonly string[]): void {
    const inputs = new Set(this.roots);
    for (const file of files) {
      const root = this.open(file);
      if (root instanceof Node && holdsSchemas(root) && !inputs.has(root)) {
        this.neighbours.push(root);
      }
    }
    this.#followReferences(this.neighbours);
  }

  /** Every file that was read, sorted, with those outside the inputs. */
  get files(): string[] {
    return [...new Set([...this.#opened.keys(), ...this.#imported])].sort();
  }

  /** The schema that the string of a `$ref` names, or why there is none. */
  resolve(ref: Node): Node | Fault {
    const target = this.#targets.get(ref) ?? resolveReference(ref, this);
    if (target instanceof Node) this.#targets.set(ref, target);
    return target;
  }

  /** The schema that `schema` refers to, if it has a reference that can be followed. */
  targetOf(schema: Node): Node | undefined {
    const ref = referenceOf(schema);
    const target = ref && this.resolve(ref);
    return target instanceof Node ? target : undefined;
  }

  open(file: string): Node | Fault {
    const known = this.#opened.get(file);
    if (known) return known;
    const { roots, fault } = this.#read(file);
    return this.#keep(file, fault ?? onlyDocument(file, roots));
  }

  #addInput(file: string): void {
    const { roots, fault } = this.#read(file);
    const document = this.#keep(file, fault ?? onlyDocument(file, roots));
    if (document instanceof Node) {
      if (holdsSchemas(document)) this.roots.push(document);
      if (document.isObject && document.entries.size === 0)
        this.empty.push(file);
    } else if (fault || isNamedSchema(file) || roots.some(holdsSchemas)) {
      this.faults.push(document);
    } else if (roots.length === 0) {
      this.empty.push(file);
    }
  }

  #read(file: string): FileReading {
    const reading = read(file);
    if (reading.isGuessed) this.guessed.add(file);
    return reading;
  }

  #keep(file: string, document: Node | Fault): Node | Fault {
    this.#opened.set(file, document);
    if (document instanceof Node) this.identifiers.add(document);
    return document;
  }

  /** Reads the files that references lead to, so that their `$id`s are known from the start. */
  #followReferences(roots: readonly Node[]): void {
    const schemas = new Set(roots);
    for (const schema of schemas) {
      this.#schemas.add(schema);
      for (const child of subschemasOf(schema)) schemas.add(child);
      for (const child of definitionsOf(schema)) schemas.add(child);
      const target = this.targetOf(schema);
      if (target) schemas.add(target);
    }
  }
}

function onlyDocument(file: string, roots: readonly Node[]): Node | Fault {
  const [first, second] = roots;
  if (second) {
    return second.fault(
      "A second YAML document starts here.",
      "Give each schema a file of its own.",
    );
  }
  return (
    first ?? {
      location: { file, line: 1, column: 1 },
      cause: "The file is empty.",
      mend: "Write the schema, or remove the file.",
    }
  );
}
