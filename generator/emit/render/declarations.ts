// Writes imports and declarations, unformatted and with a placeholder for each table.

import type * as TsMorph from "ts-morph";
import type { Link, RecordType } from "../draft.js";
import { quote } from "../literal.js";
import { tsMorph } from "../typescript.js";
import { CUT, cutApart, type Piece } from "./pieces.js";

const { Project, StructureKind, VariableDeclarationKind } = tsMorph;

const project = new Project({
  useInMemoryFileSystem: true,
  skipLoadingLibFiles: true,
});

export type Declaration = Exclude<Piece, RecordType>;

export function renderDeclarations(pieces: readonly Declaration[]): string[] {
  const statements = pieces.flatMap((piece) => [toStructure(piece), CUT]);
  const file = project.createSourceFile("module.ts", { statements });
  const code = file.getFullText();
  project.removeSourceFile(file);
  return cutApart(code);
}

function toStructure(piece: Declaration): TsMorph.StatementStructures | string {
  if (piece.kind === "directive") return `${quote(piece.text)};`;
  if (piece.kind === "import") {
    const { names, ...rest } = linkStructure(piece);
    return {
      kind: StructureKind.ImportDeclaration,
      namedImports: names,
      ...rest,
    };
  }
  if (piece.kind === "export") {
    const { names, ...rest } = linkStructure(piece);
    return {
      kind: StructureKind.ExportDeclaration,
      namedExports: names,
      ...rest,
    };
  }
  const { name } = piece;
  const common = {
    isExported: !piece.private,
    ...commented(piece.doc),
  };
  switch (piece.kind) {
    case "const":
      return {
        kind: StructureKind.VariableStatement,
        ...common,
        declarationKind: VariableDeclarationKind.Const,
        declarations: [
          {
            name,
            initializer: piece.value,
            ...(piece.type && { type: piece.type }),
          },
        ],
      };
    case "type":
      return {
        kind: StructureKind.TypeAlias,
        ...common,
        name,
        type: piece.type,
      };
    case "interface":
      return {
        kind: StructureKind.Interface,
        ...common,
        name,
        extends: [...piece.extends],
        properties: piece.members.map((member) => ({
          ...commented(member.doc),
          name: member.name,
          type: member.type,
          isReadonly: true,
          hasQuestionToken: member.optional ?? false,
        })),
      };
  }
}

function linkStructure({ specifier, names }: Link) {
  const isTypeOnly = names.every(({ typeOnly }) => typeOnly);
  return {
    moduleSpecifier: specifier,
    isTypeOnly,
    names: names.map(({ name, alias, typeOnly }) => ({
      name,
      ...(alias !== name && { alias }),
      isTypeOnly: typeOnly && !isTypeOnly,
    })),
  };
}

function commented(doc: string | undefined) {
  return doc ? { leadingTrivia: `${doc}\n` } : {};
}
