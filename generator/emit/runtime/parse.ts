// Reads the runtime's sources with the TypeScript compiler, which knows what each name refers to.

import { posix } from "node:path";
import type { ts as Ts } from "ts-morph";
import { tsMorph } from "../typescript.js";
import type {
  Mention,
  Reference,
  Statement,
  Template,
  Templates,
} from "./template.js";

const { ts } = tsMorph;

/** `sources` are by their path in templates/. Each is analysed when it is first asked for. */
export function parseTemplates(
  sources: ReadonlyMap<string, string>,
): Templates {
  const files = new Map<string, Ts.SourceFile>();
  for (const [path, text] of sources) {
    if (!path.endsWith(".ts")) continue;
    const file = ts.createSourceFile(`/runtime/${path}`, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
    files.set(file.fileName, file);
  }
  const checker = createChecker(files);
  const parsed = new Map<string, Template>();
  return (path) => {
    const file = files.get(`/${path}.ts`);
    if (!file) {
      throw new Error(
        `ordery-gen is incomplete: it lacks the template of ${path}.ts.`,
      );
    }
    const template = parsed.get(path) ?? toTemplate(path, file, checker);
    parsed.set(path, template);
    return template;
  };
}

/** It sees each file alone and with no library, so a name that it cannot find is a global. */
function createChecker(files: ReadonlyMap<string, Ts.SourceFile>) {
  const options = { noLib: true, noResolve: true, types: [] };
  return ts
    .createProgram([...files.keys()], options, {
      getSourceFile: (name) => files.get(name),
      getDefaultLibFileName: () => "",
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (name) => name,
      getNewLine: () => "\n",
      useCaseSensitiveFileNames: () => true,
      fileExists: () => false,
      readFile: () => undefined,
      writeFile: () => {},
      resolveModuleNameLiterals: (names) =>
        names.map(() => ({ resolvedModule: undefined })),
    })
    .getTypeChecker();
}

function toTemplate(
  path: string,
  file: Ts.SourceFile,
  checker: Ts.TypeChecker,
): Template {
  const [top = ""] = /^(?:\/\/.*\n)+(?=\n)/.exec(file.text) ?? [];
  const imports = new Map<string, Reference>();
  const exports = new Map<string, Reference>();
  const statements: Statement[] = [];
  let isClient = false;
  let start = top.length;
  for (const node of file.statements) {
    // To the end of the line, where a comment may follow.
    const end = node.end + file.text.slice(node.end).search(/\n|$/);
    if (ts.isImportDeclaration(node)) {
      for (const entry of linksOf(node, path)) imports.set(...entry);
    } else if (ts.isExportDeclaration(node)) {
      for (const [name, link] of linksOf(node, path)) {
        const origin = link.from === path ? imports.get(link.name) : link;
        if (!origin) refuse(node, "put `export` on the declaration");
        exports.set(name, { ...origin, typeOnly: link.typeOnly });
      }
    } else if (/^"use client"/.test(node.getText())) {
      isClient = true;
    } else {
      if (/^(export default|declare global)\b/.test(node.getText()))
        refuse(node, "export it by name");
      const statement = toStatement(node, start, end, checker);
      statements.push(statement);
      const typeOnly =
        ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
      for (const name of isExported(node) ? statement.declares : []) {
        // A constant and a type may share a name.
        if (!typeOnly || !exports.has(name))
          exports.set(name, { from: path, name, typeOnly });
      }
    }
    start = end;
  }
  return { path, heading: top.trim(), isClient, imports, exports, statements };
}

function linksOf(
  node: Ts.ImportDeclaration | Ts.ExportDeclaration,
  path: string,
): [string, Reference][] {
  const list = ts.isImportDeclaration(node)
    ? !node.importClause?.name && node.importClause?.namedBindings
    : node.exportClause;
  if (!list || !("elements" in list)) refuse(node, "list the names in braces");
  const specifier = (node.moduleSpecifier as Ts.StringLiteral | undefined)
    ?.text;
  const from = specifier?.startsWith(".")
    ? posix.join(posix.dirname(path), specifier).replace(/\.js$/, "")
    : (specifier ?? path);
  return list.elements.map((element) => [
    element.name.text,
    {
      from,
      name: (element.propertyName ?? element.name).text,
      typeOnly: ts.isTypeOnlyImportOrExportDeclaration(element),
    },
  ]);
}

function toStatement(
  statement: Ts.Statement,
  from: number,
  end: number,
  checker: Ts.TypeChecker,
): Statement {
  const spaced = statement.getSourceFile().text.slice(from, end);
  const text = spaced.trimStart();
  const mentions: Mention[] = [];
  const declares = new Set<string>();
  const locals = new Set<string>();
  const globals = new Set<string>();

  function visit(node: Ts.Node): void {
    if (ts.isImportTypeNode(node) || node.kind === ts.SyntaxKind.ImportKeyword)
      refuse(node.parent, "import it at the top of the file");
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    if (isPropertyName(node)) return;
    const { parent, text: name } = node;
    const inLiteral = ts.isShorthandPropertyAssignment(parent);
    const symbol = inLiteral
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node);
    const declarations = symbol?.declarations ?? [];
    if (!declarations.some(isTopLevel)) {
      (declarations.length > 0 ? locals : globals).add(name);
      return;
    }
    const isDeclared =
      declarations.includes(parent as Ts.Declaration) &&
      ts.getNameOfDeclaration(parent as Ts.Declaration) === node;
    if (isDeclared) declares.add(name);
    mentions.push({
      name,
      start: node.getStart() - (end - text.length),
      isShorthand: inLiteral || (isDeclared && isShorthandBinding(parent)),
    });
  }
  visit(statement);
  const attached = /^\n[^\n]/.test(spaced);
  return { text, attached, declares: [...declares], mentions, locals, globals };
}

/** `b` in `a.b`, `{ b: 1 }` or `const { b: c } = a`. No scope holds such a name. */
function isPropertyName(node: Ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isNamedTupleMember(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return isMember && parent.name === node;
}

function isTopLevel(declaration: Ts.Node): boolean {
  if (ts.isImportSpecifier(declaration)) return true;
  const { parent } = declaration;
  if (ts.isBindingElement(declaration)) return isTopLevel(parent.parent);
  if (ts.isVariableDeclarationList(parent))
    return ts.isVariableStatement(parent.parent) && isTopLevel(parent.parent);
  return ts.isSourceFile(parent);
}

function isShorthandBinding(node: Ts.Node): boolean {
  return (
    ts.isBindingElement(node) &&
    ts.isObjectBindingPattern(node.parent) &&
    !node.propertyName &&
    !node.dotDotDotToken
  );
}

function isExported(node: Ts.Statement): boolean {
  return node.getText().startsWith("export ");
}

function refuse(node: Ts.Node, mend: string): never {
  const file = node.getSourceFile().fileName.replace("/runtime", "templates");
  const [line] = node.getText().split("\n");
  throw new Error(`${file} cannot be joined at \`${line}\`: ${mend}.`);
}
