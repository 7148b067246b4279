// What a user does with a database and a project.

import { readdirSync } from "node:fs";
import { expect } from "vitest";
import { command } from "../../support/command.js";
import { generateIn } from "../../support/harness.js";
import { load } from "../../support/load.js";

/** Gives what it printed. */
export async function pull(made, { url }, ...flags) {
  const { code, out, err } = await command(made, "pull", url, ...flags);
  expect({ code, err }).toEqual({ code: 0, err: "" });
  return out;
}

/** Gives the findings. */
export async function verify(made, { url }, ...flags) {
  const args = ["verify", url, "--json", ...flags];
  const { code, out, err } = await command(made, ...args);
  expect(err).toBe("");
  const { findings } = JSON.parse(out);
  expect(code).toBe(errorsOf(findings).length > 0 ? 1 : 0);
  return findings;
}

export function errorsOf(findings) {
  return findings.filter(({ level }) => level === "error");
}

export function schemaOf(made, name) {
  return JSON.parse(made.read(`schemas/${name}.schema.json`));
}

/** Changes a pulled file, as its user would. */
export function edit(made, name, change) {
  const schema = schemaOf(made, name);
  change(schema);
  made.write({ [`schemas/${name}.schema.json`]: schema });
}

/** The names of a schema's relations. */
export function relationsOf({ properties }) {
  return Object.keys(properties).filter(
    (name) => properties[name]["x-ordery"]?.relation,
  );
}

/** Generates, and gives each resource's back end by the resource's name. */
export async function backEndsOf(made, { engine }) {
  await generateIn(made, { db: [engine] });
  const modules = readdirSync(made.path("generated"))
    .filter((file) => file.endsWith(".db.ts"))
    .map((file) => `export * from "./generated/${file.replace(/ts$/, "js")}";`);
  const backEnds = Object.values(await load(made, modules.join("\n")));
  return Object.fromEntries(
    backEnds
      .filter((value) => value["~sql"])
      .map((value) => [value["~sql"].storage.contract.spec.name, value]),
  );
}

/** Every record, page by page. `most` ends a walk that goes round. */
export async function walk(backEnd, { run }, query, most) {
  let page = await backEnd.list(query, run);
  const records = [...page.data];
  while (page.next && records.length <= most) {
    page = await backEnd.list({ ...query, after: page.next }, run);
    records.push(...page.data);
  }
  return records;
}

/** Walks each table by each sortable column both ways, and expects each row once. Gives the number of walks. */
export async function walkAll(made, db, limit) {
  let walks = 0;
  for (const backEnd of Object.values(await backEndsOf(made, db))) {
    const { spec, contract } = backEnd["~sql"].storage;
    const { key, fields } = contract.spec;
    const table = spec.table.map((name) => `"${name}"`).join(".");
    const [{ n }] = await db.run(`SELECT count(*) AS n FROM ${table}`, []);
    for (const [pointer, { type, sortable }] of Object.entries(fields)) {
      if (type === "array" || sortable === false) continue;
      for (const direction of ["asc", "desc"]) {
        const sort = [`${pointer}:${direction}`];
        const query = { sort, limit, ...(key.length > 0 && { fields: key }) };
        const records = await walk(backEnd, db, query, Number(n));
        const distinct = new Set(records.map((at) => JSON.stringify(at)));
        expect([records.length, distinct.size], `${table} by ${sort}`).toEqual([
          Number(n),
          Number(n),
        ]);
        walks++;
      }
    }
  }
  return walks;
}
