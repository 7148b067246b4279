// Writes declarations, unformatted.

import type * as TsMorph from "ts-morph";
import type { DraftStatement, RecordType } from "../draft.js";
import { tsMorph } from "../typescript.js";
import { CUT, cutApart } from "./cut.js";

const { Project, StructureKind, VariableDeclarationKind } = tsMorph;

const project = new Project({
  useInMemoryFileSystem: true,
  skipLoadingLibFiles: true,
});

type Declaration = Exclude<DraftStatement, RecordType>;

export function renderDeclarations(
  declarations: readonly Declaration[],
): string[] {
  const statements = declarations.flatMap((declaration) => [
    toStructure(declaration),
    CUT,
  ]);
  const file = project.createSourceFile("module.ts", { statements });
  const code = file.getFullText();
  project.removeSourceFile(file);
  return cutApart(code);
}

function toStructure(declaration: Declaration): TsMorph.StatementStructures {
  const { name } = declaration;
  const common = {
    isExported: !declaration.private,
    ...commented(declaration.doc),
  };
  switch (declaration.kind) {
    case "const":
      return {
        kind: StructureKind.VariableStatement,
        ...common,
        declarationKind: VariableDeclarationKind.Const,
        declarations: [
          {
            name,
            initializer: declaration.value,
            ...(declaration.type && { type: declaration.type }),
          },
        ],
      };
    case "type":
      return {
        kind: StructureKind.TypeAlias,
        ...common,
        name,
        type: declaration.type,
      };
    case "interface":
      return {
        kind: StructureKind.Interface,
        ...common,
        name,
        extends: [...declaration.extends],
        properties: declaration.members.map((member) => ({
          ...commented(member.doc),
          name: member.name,
          type: member.type,
          isReadonly: true,
          hasQuestionToken: member.optional ?? false,
        })),
      };
  }
}

function commented(doc: string | undefined) {
  return doc ? { leadingTrivia: `${doc}\n` } : {};
}
