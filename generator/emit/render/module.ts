// The code of a module, with a placeholder for each table.

import type { Options } from "prettier";
import type { ModuleDraft } from "../draft.js";
import { assemble, CUT, cutApart, piecesOf, type Piece } from "./pieces.js";
import { renderRecord } from "./record.js";
import { settle } from "./settle.js";
import { Stencils } from "./stencils.js";

const stencilsByStyle = new Map<string, Stencils>();

export async function unformatted(draft: ModuleDraft): Promise<string> {
  const pieces = piecesOf(draft);
  return assemble(draft, pieces, await renderPieces(pieces));
}

/** Only for options under which a statement's layout does not depend on the others. */
export async function formatted(
  draft: ModuleDraft,
  options: Options,
): Promise<string> {
  // Babel reads TypeScript in a third of the compiler's time, to the same effect.
  const style: Options = {
    ...options,
    filepath: "module.ts",
    parser: "babel-ts",
    endOfLine: "lf",
  };
  const key = JSON.stringify(style);
  const stencils = stencilsByStyle.get(key) ?? new Stencils();
  stencilsByStyle.set(key, stencils);

  const pieces = piecesOf(draft);
  const texts = new Map<Piece, string>();
  for (const piece of pieces) {
    const text = piece.kind === "record" ? undefined : stencils.apply(piece);
    if (text !== undefined) texts.set(piece, text);
  }
  const fresh = await renderPieces(pieces.filter((piece) => !texts.has(piece)));
  if (fresh.size > 0) {
    const parts = cutApart(
      await settle([...fresh.values()].join(`\n${CUT}\n`), style),
    );
    for (const [piece, text] of zip([...fresh.keys()], parts)) {
      texts.set(piece, text);
      if (piece.kind !== "record") stencils.learn(piece, text);
    }
  }
  return assemble(draft, pieces, texts);
}

async function renderPieces(
  pieces: readonly Piece[],
): Promise<Map<Piece, string>> {
  const declarations = pieces.filter((piece) => piece.kind !== "record");
  const texts = new Map<Piece, string>();
  if (declarations.length > 0) {
    // ts-morph takes half a second to load.
    const { renderDeclarations } = await import("./declarations.js");
    for (const [piece, text] of zip(
      declarations,
      renderDeclarations(declarations),
    )) {
      texts.set(piece, text);
    }
  }
  for (const piece of pieces) {
    if (piece.kind === "record") texts.set(piece, await renderRecord(piece));
  }
  return texts;
}

function zip(
  pieces: readonly Piece[],
  texts: readonly string[],
): [Piece, string][] {
  return pieces.map((piece, index) => [piece, texts[index]!]);
}
