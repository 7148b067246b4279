/** The candidate that `name` most likely misspells, if any is close. */
export function suggest(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  let best: string | undefined;
  let bound = Math.min(4, 2 + (name.length >> 2));
  for (const candidate of candidates) {
    // The lengths alone rule this candidate out, so a huge name costs little.
    if (Math.abs(candidate.length - name.length) >= bound) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}

/** Edits between two texts, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j];
      const replaced =
        (swapped ? twoAbove[j - 1]! : above[j]!) + +(a[i] !== b[j]);
      row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, replaced));
    }
    twoAbove = above;
    above = row;
  }
  return above[b.length]!;
}
