// A module as a list of top-level statements, which are rendered apart and then joined.

import type { Link, ModuleDraft, DraftStatement } from "../draft.js";
import { headerFor } from "../header.js";

export type Piece =
  | DraftStatement
  | (Link & { readonly kind: "import" })
  | (Link & { readonly kind: "export" })
  | { readonly kind: "directive"; readonly text: string };

/** Stands between pieces that go through a library together. No user's text starts a line. */
export const CUT = "//$cut";

export function piecesOf(draft: ModuleDraft): Piece[] {
  const { directive: text, imports, reexports, statements } = draft;
  return [
    ...(text ? [{ kind: "directive", text } as const] : []),
    ...imports.map((link) => ({ kind: "import", ...link }) as const),
    ...reexports.map((link) => ({ kind: "export", ...link }) as const),
    ...statements,
  ];
}

export function cutApart(code: string): string[] {
  return code.split(`\n${CUT}\n`).map((text) => text.trim());
}

export function assemble(
  { source }: ModuleDraft,
  pieces: readonly Piece[],
  texts: ReadonlyMap<Piece, string>,
): string {
  const parts = pieces.map((piece, index) => {
    const isAttached =
      "specifier" in piece
        ? piece.kind === pieces[index - 1]?.kind
        : "attached" in piece;
    return `${isAttached ? "" : "\n"}${texts.get(piece)}\n`;
  });
  return `${headerFor(source)}\n${parts.join("")}`;
}
