import {
  tableFinder,
  type Catalogue,
  type DbTable,
} from "../database/catalogue.js";
import { didYouMean, quote } from "../load/wording.js";

/** Finds the tables that schemas name. */
export class Tables {
  readonly #catalogue: Catalogue;
  readonly #finder: ReturnType<typeof tableFinder>;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
    this.#finder = tableFinder(catalogue);
  }

  /** Gives the table, or why no statement on it can work, with the mend. */
  find(path: readonly string[]): DbTable | string {
    const name = path.join(".");
    const table = this.#finder(path);
    if (!table) {
      const hint = this.#hintFor(path);
      return `The database has no table or view ${quote(name)}. ${hint}${hint && " "}Name the right one in "table", or run your migrations.`;
    }
    return table.unreadable
      ? `${name} cannot be read: ${table.unreadable}. Mend it, or grant SELECT on it.`
      : table;
  }

  #hintFor(path: readonly string[]): string {
    const { tables, searchPath } = this.#catalogue;
    const elsewhere = tables.find(({ name }) => name === path.at(-1));
    if (elsewhere)
      return `Did you mean ${quote(`${elsewhere.schema}.${elsewhere.name}`)}?`;
    const names = tables.map(({ schema, name }) =>
      searchPath.includes(schema) ? name : `${schema}.${name}`,
    );
    return didYouMean(path.join("."), names, "");
  }
}
