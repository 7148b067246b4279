// One suite for every engine. It is one file so that each engine starts only once.

import { afterAll, beforeAll, describe, it } from "vitest";
import { storedColumnCases } from "../columns/cases.js";
import { columnPlanCases } from "../columns/plans.js";
import { typedCases } from "../typed/cases.js";
import { columnCases } from "./column-cases.js";
import { SQL_DRIVERS } from "./drivers.js";
import { ENGINES } from "./engines.js";
import { filterCases } from "./filter-cases.js";
import { LACKS_MONGODB } from "./mongo-stores.js";
import { pagingCases } from "./paging-cases.js";
import { planCases } from "./plan-cases.js";
import { randomQueries } from "./random-queries.js";
import { sqlCases } from "./sql-cases.js";
import { summaryCases } from "./summary-cases.js";

if (LACKS_MONGODB) it.skip("MongoDB, since MONGODB_URL is not set");

describe.each(ENGINES)("%s", (name, open) => {
  let opened;
  const engine = () => opened;
  beforeAll(async () => void (opened = await open()));
  afterAll(() => opened?.close());

  randomQueries(name, engine);
  pagingCases(name, engine);
  filterCases(name, engine);
  summaryCases(name, engine);
  typedCases(name, engine);
  storedColumnCases(name, engine);
  if (name in SQL_DRIVERS) {
    sqlCases(engine);
    columnCases(name, engine);
    planCases(engine);
    columnPlanCases(engine);
  }
});
