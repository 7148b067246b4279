// The prepared statements that one connection keeps. Clients choose the SQL, so their number is bounded.

/** At MySQL's default of 151 connections, that is under a third of the 16,382 that its server allows. */
const MAX_KEPT = 32;
/** A longer statement is a long list, whose plan is large and seldom used again. */
const MAX_KEPT_LENGTH = 10_000;

export function isWorthKeeping(text: string): boolean {
  // Every offset is another statement.
  return text.length <= MAX_KEPT_LENGTH && !/ OFFSET \d/.test(text);
}

/** Notes a use of the statement. Gives the one that must make way for it, which is the least recently used. */
export function keep<Statement>(
  kept: Map<string, Statement>,
  text: string,
  statement: Statement,
): Statement | undefined {
  if (!isWorthKeeping(text)) return statement;
  kept.delete(text);
  kept.set(text, statement);
  if (kept.size <= MAX_KEPT) return undefined;
  const [oldestText, oldest] = kept.entries().next().value as [
    string,
    Statement,
  ];
  kept.delete(oldestText);
  return oldest;
}
