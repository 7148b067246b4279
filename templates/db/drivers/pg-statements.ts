// Which statements `fromPg` names. A connection keeps a named statement until it closes, and
// clients choose the SQL, so the number of names is bounded. The count is the process's own,
// because a connection may be reached through its pool and through many calls of `fromPg`.

import { isWorthKeeping } from "./kept-statements.js";

const MAX_NAMES = 200;
/** A statement is named on its third use, so that those which come once do not take the names. */
const USES_BEFORE_NAMING = 3;
const MAX_CANDIDATES = 1000;

let namesGiven = 0;
const statementNames = /* @__PURE__ */ new Map<string, string>();
const statementUses = /* @__PURE__ */ new Map<string, number>();

/** Undefined for a statement that should run with no name. */
export function statementName(text: string): string | undefined {
  let name = statementNames.get(text);
  if (name !== undefined || namesGiven === MAX_NAMES) return name;
  if (!isWorthKeeping(text)) return undefined;

  const uses = (statementUses.get(text) ?? 0) + 1;
  if (statementUses.size === MAX_CANDIDATES) statementUses.clear();
  statementUses.set(text, uses);
  if (uses < USES_BEFORE_NAMING) return undefined;
  // Random, since another copy of this module may use the same connection.
  name = `ordery_${++namesGiven}_${Math.random().toString(36).slice(2)}`;
  statementNames.set(text, name);
  statementUses.delete(text);
  return name;
}

/** Stops using the statement's name. It may earn a new one. */
export function retireStatement(text: string): void {
  statementNames.delete(text);
}
