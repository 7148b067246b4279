// Our endpoint: from a query string to a page as JSON.

const BACK_ENDS = { postgres: "Postgres", mysql: "Mysql", sqlite: "Sqlite" };
const RUNS = { postgres: "fromPg", mysql: "fromMysql2", sqlite: "fromSqlite" };

/** `name` is the constant of a resource in the `generated` module. */
export function ours(generated, name, { dialect, client }, prepare) {
  const backEnd = generated[name + BACK_ENDS[dialect]];
  const run = generated[RUNS[dialect]](client, { prepare });
  return async (search) => {
    const { error, value } = generated[name].parse(search);
    if (error) throw error;
    return JSON.stringify(await backEnd.list(value, run));
  };
}
