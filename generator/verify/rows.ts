// Looks at rows for the checks, and at no more of them than the user has allowed.

import type { DbTable } from "../database/catalogue.js";
import type { Database } from "../database/index.js";
import {
  findRepeats,
  probeRows,
  type Probe,
  type Probed,
} from "../database/rows/probe.js";

export class Rows {
  /** Every row may be read. */
  readonly scans: boolean;
  /** The tables in which a check left some rows unread. */
  readonly sampled = new Set<DbTable>();
  readonly #database: Database;
  readonly #cheapViews = new Map<DbTable, boolean>();

  constructor(database: Database, scans: boolean) {
    this.#database = database;
    this.scans = scans;
  }

  async probe(table: DbTable, probes: readonly Probe[]): Promise<Probed> {
    if (probes.length === 0) return { met: new Set(), complete: true };
    const probed = (await this.#mayRead(table))
      ? await probeRows(this.#database, table, probes, this.scans)
      : { met: new Set<Probe>(), complete: false };
    if (!probed.complete) this.sampled.add(table);
    return probed;
  }

  /** Whether two rows have the same values in these columns. Undefined if the rows that were read do not tell. */
  async repeat(
    table: DbTable,
    columns: readonly string[],
  ): Promise<boolean | undefined> {
    const repeat = (await this.#mayRead(table))
      ? await findRepeats(this.#database, table, columns, this.scans)
      : undefined;
    if (repeat === undefined) this.sampled.add(table);
    return repeat;
  }

  /** A view may have to read its tables whole to give even one row. */
  async #mayRead(table: DbTable): Promise<boolean> {
    if (table.unfilled) return false;
    if (this.scans || table.kind !== "view") return true;
    if (!this.#cheapViews.has(table))
      this.#cheapViews.set(table, await this.#database.isCheap(table));
    return this.#cheapViews.get(table)!;
  }
}
