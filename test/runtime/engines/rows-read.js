// How many rows a statement reads, as each engine can tell it.

async function postgresReads({ run }, { text, values }) {
  const [{ "QUERY PLAN": plan }] = await run(
    "EXPLAIN (ANALYZE, FORMAT JSON) " + text,
    values,
  );
  const reads = (node) =>
    (node["Relation Name"]
      ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) *
        node["Actual Loops"]
      : 0) + (node.Plans ?? []).reduce((sum, inner) => sum + reads(inner), 0);
  return reads(plan[0].Plan);
}

async function mysqlReads({ run }, { text, values }) {
  const counter = async () => {
    const status = await run(
      "SHOW SESSION STATUS WHERE Variable_name REGEXP '^Handler_(read_(key|next|prev|rnd_next)|icp_attempts)$'",
    );
    return status.reduce((sum, { Value }) => sum + Number(Value), 0);
  };
  const before = await counter();
  await run(text, values);
  // A row counts in the index, in its pushed condition, and in a union's temporary table.
  return ((await counter()) - before) / 3;
}

/** A function that is called first in every WHERE counts the rows that it is asked about. */
function sqliteReads({ run, client }, { text, values }) {
  let reads = 0;
  client.create_function("seen", (id) => (reads++, id !== null));
  const counting = text.replace(
    /(FROM `(?:deep|ledger)`) (WHERE)?/g,
    (_, from, where) => `${from} WHERE seen(id) ${where ? "AND" : ""}`,
  );
  run(counting, values);
  return reads;
}

export const READS = {
  postgres: postgresReads,
  mysql: mysqlReads,
  sqlite: sqliteReads,
};
