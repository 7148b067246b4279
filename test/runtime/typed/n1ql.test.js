// No Couchbase server runs here, so its conditions are evaluated by the model of its manual.

import { it } from "vitest";
import { n1ql } from "../../../templates/db/n1ql.js";
import { runs } from "../../support/tier.js";
import { readCondition } from "../documents/n1ql-model.js";
import { checkRandomDays, event, EVENTS } from "./day-cases.js";
import { checkRandomSearches, PEOPLE, PERSON_MODES } from "./search-cases.js";

const listOf =
  ({ storage }, rows) =>
  (query, options) => {
    const { text, values } = n1ql(storage).select(query, options);
    const holds = readCondition(/ WHERE (.*) ORDER BY /.exec(text)[1], values);
    return { data: rows.filter((row) => holds({ _doc: row }) === true) };
  };

it("agrees with the oracle on days, local times and empty", () => {
  // The fixture does not say that a property may be missing.
  const rows = EVENTS.map((row) => ({ ...row, log: { at: null, ...row.log } }));
  return checkRandomDays(listOf(event, rows), runs(30, 400));
});

it.each(PERSON_MODES)(
  "agrees with the oracle on a search for $storage.spec.search",
  (person) =>
    checkRandomSearches(person, listOf(person, PEOPLE), runs(15, 150)),
);
