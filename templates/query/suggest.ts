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
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 0; i < a.length; i++) {
    const above = rows[i]!;
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = i && j && a[i] === b[j - 1] && a[i - 1] === b[j];
      const replaced = swapped ? rows[i - 1]![j - 1]! : above[j]!;
      row.push(
        Math.min(
          row[j]! + 1,
          above[j + 1]! + 1,
          replaced + (a[i] === b[j] ? 0 : 1),
        ),
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
