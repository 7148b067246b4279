// A target has a `name`, valid `seeds`, and `read(input)`, which gives the query if it accepts one.

import assert from "node:assert/strict";
import { writeCursor } from "../../../templates/query/cursor.ts";
import { checkSort, totalOrder } from "../../../templates/query/sort.ts";
import { mutate } from "./mutate.js";

/** Generated code has error classes of its own, so they are known by what they say. */
const isQueryError = (error) => error?.toJSON?.().status === 400;

export function accepted({ error, value }) {
  assert(value === null ? isQueryError(error) : error === null);
  return value ?? undefined;
}

/** Undefined where the style cannot write the query. */
function written(resource, query) {
  try {
    return resource.stringify(query);
  } catch (error) {
    if (/^(Stringify|Limit)Error$/.test(error.name)) return undefined;
    throw error;
  }
}

/** A cursor with a right checksum, around the values of a row or whatever `edit` makes of them. */
export function cursorFor(resource, sort, valueOf, edit = (json) => json) {
  const contract = resource["~contract"];
  const order = totalOrder(
    contract,
    checkSort(contract, sort ?? contract.spec.defaultSort),
  );
  const values =
    contract.key.length > 0 ? order.map(({ field }) => valueOf(field)) : [2];
  try {
    return writeCursor(
      contract,
      order,
      JSON.parse(edit(JSON.stringify(values))),
    );
  } catch {
    return writeCursor(contract, order, values);
  }
}

/** Whole query strings, under each option of `parse`. What it accepts must survive a round trip. */
export function styleTarget(name, resource, samples, random) {
  return {
    name,
    seeds: samples.map((query) => written(resource, query)).filter(Boolean),
    read(input) {
      const query = accepted(
        resource.parse(input, {
          lenient: random.below(8) === 0,
          form: random.below(4) === 0,
          strict: random.pick([false, false, true, ["view"]]),
        }),
      );
      const text = query && written(resource, query);
      if (text !== undefined)
        assert.deepEqual(resource.parse(text).value, query);
      return query;
    },
  };
}

/** Damaged cursors, and forged ones that get past the checksum. */
export function cursorTarget(name, resource, samples, valueOf, random) {
  return {
    name,
    seeds: [cursorFor(resource, undefined, valueOf)],
    read(text) {
      accepted(resource.parse({ after: text }));
      const { sort } = random.pick(samples);
      const cursor = cursorFor(resource, sort, valueOf, (json) =>
        mutate(random, json, [json]),
      );
      const side = random.pick(["after", "before"]);
      return accepted(
        resource.parse(`${resource.stringify({ sort })}&${side}=${cursor}`),
      );
    },
  };
}
