import { printParseErrorCode, visit } from "jsonc-parser";
import { Node, type JsonScalar } from "./node.js";
import { MAX_NESTING, type SourceText } from "./source.js";
import { codePointOf } from "./wording.js";

const MENDS: Readonly<Record<string, string>> = {
  PropertyNameExpected: "Write a name in double quotes.",
  ValueExpected: "Write a value.",
  ColonExpected: "Put a colon after the name.",
  CommaExpected: "Put a comma before this.",
  CloseBraceExpected: "Close the object with }.",
  CloseBracketExpected: "Close the list with ].",
  EndOfFileExpected: "Remove this, or the bracket that closes too early.",
  UnexpectedEndOfComment: "Close the comment with */.",
  UnexpectedEndOfString: "Close the string on the line where it starts.",
  InvalidEscapeCharacter: "Write a backslash in a string as \\\\.",
  InvalidUnicode: "Put four hexadecimal digits after \\u.",
  InvalidCharacter: "Escape the control character in this string, as in \\t.",
  InvalidSymbol: 'Remove this, or put it in straight double quotes (").',
};

/** Parses JSON, with comments and trailing commas. An empty file has no value. */
export function parseJson(source: SourceText): Node[] {
  const roots: Node[] = [];
  const open: Node[] = [];
  let key = "";
  let keyOffset = 0;

  function add(
    content: JsonScalar | Node[] | Map<string, Node>,
    offset: number,
  ) {
    const parent = open.at(-1);
    if (parent?.isList) [key, keyOffset] = [`${parent.items.length}`, offset];
    const place = parent && { parent, key, keyOffset };
    const node = new Node(source, content, offset, place);
    if (!parent) roots.push(node);
    return node;
  }

  function begin(content: Node[] | Map<string, Node>, offset: number) {
    if (open.push(add(content, offset)) > MAX_NESTING) {
      source.refuseNesting(offset);
    }
  }

  visit(
    source.text,
    {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: (value: JsonScalar, offset) => void add(value, offset),
      onObjectProperty(name, offset) {
        key = name;
        keyOffset = offset;
      },
      onError(error, offset, length) {
        const code = printParseErrorCode(error);
        source.refuse(
          offset,
          `This is not valid JSON: ${describeFind(source.text, offset, length)}.`,
          MENDS[code] ?? "Correct the value.",
        );
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return roots;
}

function describeFind(text: string, offset: number, length: number): string {
  if (offset >= text.length) return "the file ends too soon";
  const found = text.slice(offset, offset + Math.min(length, 30));
  const shown = found.replace(
    /(?! )[\p{C}\p{Z}]/gu,
    (unseen) => `<${codePointOf(unseen)}>`,
  );
  return `${shown} cannot stand here`;
}
