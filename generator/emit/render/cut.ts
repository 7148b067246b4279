/** Stands between statements that go through a library together. No user's text starts a line. */
export const CUT = "//$cut";

export function cutApart(code: string): string[] {
  return code.split(`\n${CUT}\n`).map((text) => text.trim());
}
