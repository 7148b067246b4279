// What people type, for the suites that already have an engine or an ORM open.

import { it } from "vitest";
import { runs } from "../../support/tier.js";
import { createTable } from "../engines/sql-table.js";
import { checkRandomDays, dayCases, event, EVENTS } from "./day-cases.js";
import { TIER_STYLES } from "./in-style.js";
import {
  checkKeylessPages,
  film,
  FILMS,
  positionCases,
} from "./position-cases.js";
import {
  checkRandomSearches,
  PEOPLE,
  PERSON_MODES,
  searchCases,
} from "./search-cases.js";
import { storageCases } from "./storage-cases.js";
import { checkTypedUrls, novel, NOVELS, urlCases } from "./url-cases.js";

export function typedCases(name, engine) {
  urlCases(engine);
  dayCases(engine);
  searchCases(engine);
  storageCases(engine);
  positionCases(name, engine);
}

export async function createTypedTables(driver) {
  await createTable(driver, novel, NOVELS);
  await createTable(driver, event, EVENTS);
  await createTable(driver, PERSON_MODES[0], PEOPLE);
  await createTable(driver, film, FILMS);
}

/** `listOf(fixture)` gives the ORM's `list(query, options)`, on the tables of `createTypedTables`. */
export function typedOrmCases(listOf) {
  it("reads days, words and blanks, and pages with no key", async () => {
    for (const style of TIER_STYLES) {
      await checkTypedUrls(style, listOf(novel));
      await checkKeylessPages(style, listOf(film));
    }
    await checkRandomDays(listOf(event), runs(6, 48));
    for (const person of PERSON_MODES)
      await checkRandomSearches(person, listOf(person), runs(4, 30));
  });
}
