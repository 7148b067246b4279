// The code of a generated module, before prettier.

import type { DraftStatement, ModuleDraft } from "../draft.js";
import { headerFor } from "../header.js";
import { linkCode } from "../links.js";
import { quote } from "../literal.js";
import { renderDeclarations } from "./declarations.js";
import { renderRecord } from "./record.js";

export async function moduleCode(draft: ModuleDraft): Promise<string> {
  const { source, directive, imports, reexports, statements } = draft;
  const declarations = renderDeclarations(
    statements.filter((statement) => statement.kind !== "record"),
  );
  const paragraphs = [
    headerFor(source),
    directive ? `${quote(directive)};` : "",
    linkCode("import", imports),
    linkCode("export", reexports),
  ];
  let code = paragraphs.filter(Boolean).join("\n\n");
  for (const statement of statements) {
    const text =
      statement.kind === "record"
        ? await renderRecord(statement)
        : declarations.shift();
    code += gapAbove(statement) + text;
  }
  return `${code}\n`;
}

function gapAbove({ attached }: DraftStatement): string {
  return attached ? "\n" : "\n\n";
}
