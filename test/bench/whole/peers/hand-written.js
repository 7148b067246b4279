// SQL written by hand, through the bare driver.

import { endpoint, withRelated } from "./endpoint.js";

/** Remembers what `create` gives for each statement. */
function cached(create) {
  const known = new Map();
  return (text) => {
    if (!known.has(text)) known.set(text, create(text, known.size));
    return known.get(text);
  };
}

const RUNS = {
  postgres(pool, prepare) {
    const nameOf = cached((_, count) => `by_hand_${count}`);
    return async (text, values) =>
      (
        await pool.query({
          text,
          values,
          name: prepare ? nameOf(text) : undefined,
        })
      ).rows;
  },
  mysql: (pool, prepare) => async (text, values) =>
    (
      await (prepare ? pool.execute(text, values) : pool.query(text, values))
    )[0],
  sqlite(db, prepare) {
    const compile = (text) => db.prepare(text);
    const statementOf = prepare ? cached(compile) : compile;
    return (text, values) => statementOf(text).all(values);
  },
};

export function handWritten({ dialect, client }, prepare) {
  const run = RUNS[dialect](client, prepare);

  /** `write` is given a function that binds a value, and one that binds a list to compare with. */
  function query(write) {
    const values = [];
    const bind = (value) => {
      values.push(value);
      return dialect === "postgres" ? "$" + values.length : "?";
    };
    const among = (list) =>
      dialect === "postgres"
        ? `= ANY (${bind(list)})`
        : `IN (${list.map(bind).join()})`;
    return run(write(bind, among), values);
  }

  return endpoint({
    async books({ genre, maxPrice, limit, include }) {
      const books = await query(
        (bind, among) =>
          `SELECT id, title, genre, price, rating, pages, in_stock AS "inStock", author_id AS "authorId", created_at AS "createdAt", updated_at AS "updatedAt" FROM bench_book WHERE genre ${among(genre)} AND price < ${bind(maxPrice)} ORDER BY created_at DESC, id DESC LIMIT ${limit + 1}`,
      );
      if (!include) return books;
      return withRelated(
        books,
        (ids) =>
          query(
            (_, among) =>
              `SELECT id, name, country FROM bench_author WHERE id ${among(ids)}`,
          ),
        (ids) =>
          query(
            (_, among) =>
              `SELECT id, book_id AS "bookId", stars, text, posted_at AS "postedAt" FROM bench_review WHERE book_id ${among(ids)} ORDER BY id`,
          ),
      );
    },
    facets: async ({ genre, maxPrice }) => ({
      genre: await query(
        (bind) =>
          `SELECT genre AS value, COUNT(*) AS count FROM bench_book WHERE price < ${bind(maxPrice)} GROUP BY genre`,
      ),
      inStock: await query(
        (bind, among) =>
          `SELECT in_stock AS value, COUNT(*) AS count FROM bench_book WHERE genre ${among(genre)} AND price < ${bind(maxPrice)} GROUP BY in_stock`,
      ),
    }),
  });
}
