// Short ways to write related schemas, and to run what is generated from them.

import { generate } from "../../../../generator/index.ts";
import { load } from "../../../support/load.js";
import { Project } from "../../../support/project.js";

export const integer = { type: "integer" };
export const number = { type: "number" };
export const text = { type: "string" };
export const instant = { type: "string", format: "date-time" };
export const orNull = (schema) => ({ ...schema, type: [schema.type, "null"] });
export const noted = (schema, note) => ({ ...schema, "x-ordery": note });
export const hidden = (schema) => noted(schema, { hidden: true });
export const one = (name, relation) =>
  noted({ $ref: `${name}.json` }, { relation });
export const many = (name, relation) =>
  noted({ type: "array", items: { $ref: `${name}.json` } }, { relation });
export const aggregate = (schema, how) => noted(schema, { aggregate: how });
export const object = (properties, optional = []) => ({
  type: "object",
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
});
export const resource = (title, note, properties, optional) => ({
  title,
  ...noted(object(properties, optional), { columnCase: "snake", ...note }),
});

/** The exports of the `.db` modules that are generated from the schemas. */
export async function generateModules(schemas, options) {
  const made = new Project(
    Object.fromEntries(
      Object.entries(schemas).map(([name, schema]) => [
        `schemas/${name}.json`,
        schema,
      ]),
    ),
  );
  try {
    const db = ["postgres", "mysql", "sqlite"];
    await generate({ cwd: made.dir, db, react: false, ...options });
    const exports = Object.keys(schemas).map(
      (name) => `export * from "./generated/${name}.db.ts";`,
    );
    return await load(made, exports.join("\n"));
  } finally {
    made.remove();
  }
}

export const SUFFIXES = {
  postgres: "Postgres",
  mysql: "Mysql",
  sqlite: "Sqlite",
};
