// Requests past the limits on relations and words must be refused, on a small heap.
// Usage: node --import tsx --max-old-space-size=128 limits.js <the world's module>
// It prints the milliseconds of CPU time of each refusal as JSON.

import assert from "node:assert/strict";
import { openSqlJs } from "../engines/drivers.js";
import { seeded } from "../engines/random-query.js";
import { inMemory, inSql, randomRows } from "./world-stores.js";

const code = await import(process.argv[2]);

const times = (count, write, separator) =>
  Array.from({ length: count }, (_, at) => write(at)).join(separator);
const words = (count) => times(count, (at) => at.toString(36), "+");

/** Each in every style, and short enough to pass the limit on a query string. */
const REQUESTS = {
  "a filter across 8,000 relations": {
    ordery: `filter=${"/parent".repeat(8000)}/id+eq+1`,
    jsonapi: `filter[${"parent.".repeat(8000)}id]=1`,
    nodebrick: `options={filters:{${"parent/".repeat(8000)}id:$eq_1}}`,
  },
  "a sort across 8,000 relations": {
    ordery: `sort=${"/parent".repeat(8000)}/id`,
    jsonapi: `sort=${"parent.".repeat(8000)}id`,
    nodebrick: `options={sort:{${"parent/".repeat(8000)}id:ASC}}`,
  },
  "1,500 nested quantifiers": {
    ordery: `filter=${"/parent/children+some+(".repeat(1500)}/id+eq+1${")".repeat(1500)}`,
    jsonapi: `filter${"[parent.children][some]".repeat(1500)}[id]=1`,
    nodebrick: `options={filters:{${"parent/children:$some:{".repeat(1500)}id:$eq_1${"}".repeat(1500)}}}`,
  },
  "120 subqueries": {
    ordery:
      "filter=" + times(120, (at) => `/children+some+(/id+eq+${at})`, "+or+"),
    jsonapi: times(
      120,
      (at) => `filter[or][${at}][children][some][id]=${at}`,
      "&",
    ),
    nodebrick: `options={filters:{$or:{${times(120, (at) => `children:$some:{id:$eq_${at}}`, ",")}}}}`,
  },
  "250 words": {
    ordery: `search=${words(250)}`,
    jsonapi: `filter[search]=${words(250)}`,
    nodebrick: `options={search:${words(250)}}`,
  },
};

const milliseconds = {};

async function refuses(name, column, request) {
  const start = process.cpuUsage();
  await assert.rejects(request, { name: "LimitError" }, `${name}, ${column}`);
  const { user, system } = process.cpuUsage(start);
  (milliseconds[name] ??= {})[column] = Math.ceil((user + system) / 1000);
}

for (const [name, spellings] of Object.entries(REQUESTS)) {
  for (const [style, url] of Object.entries(spellings)) {
    await refuses(name, style, async () => {
      const { error } = code[style].venue.parse(url);
      if (error) throw error;
    });
  }
}

// One venue has all the events.
const EVENTS = 50_000;
const rows = randomRows(seeded(1), 1);
const event = Object.assign(rows.Event[0], { owner: 1 });
const driver = await openSqlJs();
const lists = { sqlite: await inSql(code.ordery, rows, driver) };
driver.client.exec(`
  WITH RECURSIVE copies (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ${EVENTS})
    INSERT INTO event SELECT event.* FROM event, copies;
  UPDATE event SET id = rowid;
  CREATE INDEX events_of_a_venue ON event (owner, id)`);
lists.memory = inMemory(code.ordery, {
  ...rows,
  Event: Array.from({ length: EVENTS }, (_, at) => ({ ...event, id: at + 1 })),
});
const query = { include: ["children"], fields: ["/name", "/children/name"] };
for (const [engine, list] of Object.entries(lists))
  await refuses("50,000 included rows", engine, async () =>
    list("Venue", query),
  );

console.log(JSON.stringify(milliseconds));
