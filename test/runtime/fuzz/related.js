// The targets of the generated world. An accepted query must run on every engine, and
// give the same answer unless a collation has a say in it.

import assert from "node:assert/strict";
import { ON_SERVERS } from "../engines/drivers.js";
import { MONGO_STORES } from "../engines/mongo-stores.js";
import { seeded } from "../engines/random-query.js";
import { STYLES } from "../styles/resources.js";
import { cursorFor, cursorTarget, styleTarget } from "./targets.js";
import {
  cursorValue,
  mayDependOnCollation,
  randomQuery,
} from "./world-queries.js";
import { inMemory, inMongo, inSql, randomRows } from "./world-stores.js";
import { WORLD } from "./world.js";

/** As much of a page as no engine spells in its own way. */
function outline({ data, total, facets = {} }) {
  return {
    ids: data.map(({ id, children }) => [id, children?.length]),
    total,
    facets: Object.values(facets).map(({ values, nil }) => [
      values.map(({ count }) => count),
      nil,
    ]),
  };
}

/** `parse` takes any text for a decimal or a time, so it is `list` that refuses such a forged cursor. */
function refusesCursor({ after, before }, { name, message }) {
  return (
    !!(after ?? before) &&
    name === "InvalidValueError" &&
    message.startsWith("The cursor holds")
  );
}

export async function relatedTargets({ code, random, seed, drivers, onClose }) {
  const chooser = seeded(seed);
  const rows = randomRows(chooser, 8);
  const expected = inMemory(code.ordery, rows);
  const engines = [];
  for (const [name, driver] of drivers)
    engines.push([name, await inSql(code.ordery, rows, driver)]);
  // mingo has no exact numbers and no binary values.
  if (ON_SERVERS && MONGO_STORES.MongoDB) {
    const store = await MONGO_STORES.MongoDB();
    onClose(store.close);
    engines.push(["MongoDB", await inMongo(code.ordery, rows, store)]);
  }

  const valueOf = (field) => cursorValue(field, chooser);
  return Object.keys(WORLD).flatMap((name) => {
    const resourceIn = (style) => code[style][name.toLowerCase()];
    const plain = resourceIn("ordery");
    const samples = Array.from({ length: 1000 }, (_, at) => {
      const query = randomQuery(name, chooser);
      const side = ["after", "before"][at % 12];
      return side
        ? { ...query, [side]: cursorFor(plain, query.sort, valueOf) }
        : query;
    });
    async function run(query) {
      const wanted = outline(expected(name, query));
      for (const [engine, list] of engines) {
        try {
          const found = outline(await list(name, query));
          if (!mayDependOnCollation(query)) assert.deepEqual(found, wanted);
        } catch (cause) {
          if (refusesCursor(query, cause)) continue;
          const asked = plain.stringify(query).slice(0, 2000);
          throw new Error(`${engine}, ${asked}: ${cause.message}`, { cause });
        }
      }
    }
    return [
      ...Object.keys(STYLES).map((style) =>
        styleTarget(`${name}, ${style}`, resourceIn(style), samples, random),
      ),
      cursorTarget(`${name}, cursor`, plain, samples, valueOf, random),
    ].map((target) => ({ ...target, run }));
  });
}
