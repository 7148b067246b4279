import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { Node, type SourcePlace, type JsonScalar } from "../node.js";
import { MAX_NESTING, type SourceText } from "../source.js";
import { refuseFaults } from "./faults.js";
import { createLexer } from "./lexer.js";
import { mustBeText } from "./texts.js";

/** Aliases may add this many values to a file, and one more for each of its characters. */
const ALIAS_ALLOWANCE = 100_000;

type YamlNode = Yaml.ParsedNode | null;

/** Parses each document of a YAML file. */
export function parseYaml(source: SourceText): Node[] {
  // Loaded here, because a run without YAML should not pay for it.
  const yaml = createRequire(import.meta.url)("yaml") as typeof Yaml;
  // The library's check for repeated keys is quadratic; a Node notices them itself.
  const composer = new yaml.Composer({ uniqueKeys: false, schema: "core" });
  return [...composer.compose(tokens(yaml, source), true)].flatMap(
    (document) => {
      refuseFaults(yaml, source, document);
      const root = convert(yaml, source, document.contents);
      return root.scalar === null ? [] : [root];
    },
  );
}

/** Stops at deep nesting before the composer, which recurses, can meet it. */
function* tokens(yaml: typeof Yaml, source: SourceText) {
  const parser = new yaml.Parser();
  for (const lexeme of createLexer(yaml).lex(source.text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_NESTING + 2) {
      source.refuseNesting(parser.offset);
    }
  }
  yield* parser.end();
}

function convert(
  yaml: typeof Yaml,
  source: SourceText,
  contents: YamlNode,
): Node {
  const anchors = new Map<string, Yaml.ParsedNode>();
  const targets = new Map<Yaml.Alias, Yaml.ParsedNode>();
  const expanding: Yaml.Alias.Parsed[] = [];
  /** The numbers and booleans, as they are spelt. */
  const spellings = new Map<Node, string>();
  let allowance = ALIAS_ALLOWANCE + source.text.length;

  /** Hands `use` the node itself, or the node that an alias stands for. */
  function follow<T>(node: YamlNode, use: (node: YamlNode) => T): T {
    const [outermost] = expanding;
    if (outermost && --allowance < 0) {
      source.refuse(
        outermost.range[0],
        "The aliases of this file expand to far more than the file holds.",
        "Use $ref in place of aliases that hold other aliases.",
      );
    }
    if (!yaml.isAlias(node)) {
      if (node?.anchor && !outermost) anchors.set(node.anchor, node);
      return use(node);
    }
    const target = targets.get(node) ?? anchors.get(node.source);
    if (!target || expanding.includes(node)) {
      source.refuse(
        node.range[0],
        `The alias *${node.source} ${target ? "holds itself" : "has no anchor"}.`,
        target ? "Use $ref for recursion." : `Set &${node.source} above it.`,
      );
    }
    targets.set(node, target);
    if (expanding.push(node) > MAX_NESTING) source.refuseNesting(node.range[0]);
    const result = use(target);
    expanding.pop();
    return result;
  }

  function add(written: YamlNode, depth: number, place?: SourcePlace): Node {
    return follow(written, (node) => {
      const offset = node?.range[0] ?? place?.keyOffset ?? 0;
      if (!yaml.isCollection(node)) {
        const value = new Node(source, scalarOf(node), offset, place);
        if (
          yaml.isScalar(node) &&
          !node.tag &&
          /number|boolean/.test(typeof node.value)
        )
          spellings.set(value, node.source);
        return value;
      }
      if (depth > MAX_NESTING) source.refuseNesting(offset);
      const content = yaml.isMap(node) ? new Map<string, Node>() : [];
      const parent = new Node(source, content, offset, place);
      if (yaml.isMap(node)) addMembers(node, parent, depth, new Set());
      else {
        node.items.forEach((item, index) => {
          const keyOffset = item.range[0];
          add(item, depth + 1, { parent, key: `${index}`, keyOffset });
        });
      }
      return parent;
    });
  }

  /** `taken` holds the keys that win over this map's, when it is merged in by `<<`. */
  function addMembers(
    map: Yaml.YAMLMap.Parsed,
    parent: Node,
    depth: number,
    taken: ReadonlySet<string>,
  ) {
    const keys = map.items.map((pair) => follow(pair.key, keyOf));
    map.items.forEach(({ key: keyNode, value }, index) => {
      const key = keys[index]!;
      if (key === "<<" && yaml.isScalar(keyNode) && keyNode.type === "PLAIN") {
        merge(value, parent, depth, [...taken, ...keys]);
      } else if (!taken.has(key)) {
        add(value, depth + 1, { parent, key, keyOffset: keyNode.range[0] });
      }
    });
  }

  function merge(from: YamlNode, parent: Node, depth: number, own: string[]) {
    follow(from, (node) => {
      if (yaml.isSeq(node)) {
        for (const item of node.items) merge(item, parent, depth, own);
      } else if (yaml.isMap(node)) {
        const taken = new Set([...own, ...parent.entries.keys()]);
        addMembers(node, parent, depth, taken);
      } else {
        source.refuse(
          node?.range[0] ?? 0,
          "<< merges only mappings.",
          "Give it a mapping, an alias of one, or a list of those.",
        );
      }
    });
  }

  /** A key is its text as written, so `007` and `null` stay names. */
  function keyOf(node: YamlNode): string {
    return yaml.isScalar(node) ? node.source : String(node);
  }

  function scalarOf(node: YamlNode): JsonScalar {
    if (!yaml.isScalar(node)) return null;
    return node.value instanceof Object
      ? node.source
      : (node.value as JsonScalar);
  }

  const root = add(contents, 1);
  for (const [value, spelling] of spellings)
    if (mustBeText(value)) value.readAs(spelling);
  return root;
}
