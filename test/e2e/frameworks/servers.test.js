import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { queriesOf } from "../../runtime/styles/queries.js";
import { AWKWARD, resourceIn, STYLES } from "../../runtime/styles/resources.js";
import { honoValidator, SERVERS, start, toBody } from "./servers.js";

const styles = Object.keys(STYLES);
const resources = Object.fromEntries(
  styles.map((style) => [style, resourceIn(style, AWKWARD)]),
);
const queries = fc.sample(queriesOf(resources.ordery, AWKWARD), {
  seed: 7,
  numRuns: 40,
});
const repeat = (write) =>
  Array.from({ length: 25 }, (_, at) => write(at)).join("&");

const FOREIGN =
  "__proto__[x]=1&constructor=1&toString=1&a[999999999]=1&getAll=1&searchParams[getAll]=1&bare";

/** What clients type, beside what `stringify` writes. */
const TYPED = {
  ordery: [
    repeat((at) => `filter=/id neq ${at}`),
    'filter=/addedAt eq "2025-07-17T09:30:00+02:00"&sort=',
  ],
  jsonapi: [
    repeat((at) => `filter[id]=${at}`),
    repeat((at) => `filter[id][in][]=${at}`),
    repeat((at) => `filter[id][nin][${at}]=${at}`),
    repeat((at) => `filter[or][${at}][not][or][0][id][gt]=${at}`),
    "filter[title]=a&filter[title]=b&filter[title][neq]=c",
    "filter%5Bprice%5D%5Blt%5D=20&page%5Bnumber%5D=2&sort&filter[genre][in]",
    "filter[addedAt][gt]=2025-07-17T09:30:00+02:00&filter[constructor]=a",
  ],
  nodebrick: [
    "options={fields:{author(name)},filters:{title:$like_%dune%}}&after=3",
    "options={filters:{addedAt:$gt_2025-07-17T09:30:00+02:00}}&start=3",
  ],
};

const FAULTY = {
  ordery: ["sort=/prize", "limit=1&limit=2", "filter[price]=5", "limit=x"],
  jsonapi: [
    "sort=-prize",
    "page[size]=1&page[size]=2",
    "filter[price][like]=5",
    "page[x]=1",
  ],
  nodebrick: ["options={sort:{prize}}", "limit=1&limit=2", "options[sort]=id"],
};

function validSearches(style) {
  const written = queries.map((query) => resources[style].stringify(query));
  return ["", FOREIGN, ...TYPED[style], ...written];
}

async function expectSameQuery(server, style) {
  for (const search of validSearches(style)) {
    const expected = resources[style].parse(search);
    expect(expected.error, search).toBeNull();
    const response = await server.get(style, search);
    expect(await response.json(), search).toEqual(JSON.parse(toBody(expected)));
  }
}

describe.each(Object.keys(SERVERS))("%s", (name) => {
  let server;
  beforeAll(async () => {
    server = await start(SERVERS[name], resources);
  });
  afterAll(() => server.stop());

  test.each(styles)("gives the same query in the %s style", (style) =>
    expectSameQuery(server, style),
  );

  test.each(styles)("gives the same error in the %s style", async (style) => {
    for (const search of FAULTY[style]) {
      const expected = resources[style].parse(search).error.toJSON();
      const response = await server.get(style, search);
      expect((await response.json()).error, search).toEqual(expected);
    }
  });
});

describe("Hono's Standard Schema validator", () => {
  let server;
  beforeAll(async () => {
    server = await start(honoValidator, resources);
  });
  afterAll(() => server.stop());

  test.each(styles)("hands on the query in the %s style", (style) =>
    expectSameQuery(server, style),
  );

  test.each(styles)(
    "answers 400 with the issue in the %s style",
    async (style) => {
      for (const search of FAULTY[style]) {
        const { message, parameter } = resources[style].parse(search).error;
        const response = await server.get(style, search);
        expect(response.status).toBe(400);
        expect((await response.json()).error).toEqual([
          { message, path: [parameter] },
        ]);
      }
    },
  );
});
