// The `$lookup` stage that follows a relation.

import type { Field } from "../../../query/contract.js";
import type { TableLink } from "../../relations/types.js";
import { placeOf, type Storage } from "../../storage.js";
import { pathOf, type Document } from "../fields.js";
import { beside } from "../filter.js";

interface End {
  readonly storage: Storage;
  readonly fields: readonly Field[];
}

/** Puts under `as` what `stages` make of the documents that the link leads to. */
export function lookUp(
  { owner, target, from, to, junction }: TableLink,
  stages: readonly Document[],
  as: string,
): Document {
  const [start, end] = [
    { storage: owner, fields: from },
    { storage: target, fields: to },
  ];
  if (!junction) return join(start, end, stages, as);
  const { storage } = junction;
  const pair = junction.to.map((field) => comparable(storage, field, field));
  const across = [
    // A junction may hold the same pair twice.
    { $group: { _id: pair, pair: { $first: "$$ROOT" } } },
    { $replaceRoot: { newRoot: "$pair" } },
    join({ storage, fields: junction.to }, end, [], as),
    { $unwind: "$" + as },
    { $replaceRoot: { newRoot: "$" + as } },
    ...stages,
  ];
  return join(start, { storage, fields: junction.from }, across, as);
}

function comparable(
  storage: Storage,
  field: Field,
  other: Field,
  otherStorage = storage,
): unknown {
  const isAlike =
    placeOf(storage, field).storage === placeOf(otherStorage, other).storage &&
    pathOf(otherStorage, other) !== undefined;
  // Only a bare path lets the lookup use an index.
  const path = isAlike && pathOf(storage, field);
  return path ? "$" + path : beside(storage, field, other, otherStorage);
}

function join(
  from: End,
  to: End,
  stages: readonly Document[],
  as: string,
): Document {
  const variables: Document = {};
  const tests = from.fields.flatMap((field, at) => {
    const [other, name] = [to.fields[at]!, `key${at}`];
    const value = comparable(from.storage, field, other, to.storage);
    variables[name] = { $ifNull: [value, null] };
    return [
      // To MongoDB null equals null, but a nil key leads nowhere.
      { $ne: ["$$" + name, null] },
      {
        $eq: [comparable(to.storage, other, field, from.storage), "$$" + name],
      },
    ];
  });
  const { table } = to.storage.spec;
  return {
    $lookup: {
      from: table[table.length - 1],
      let: variables,
      pipeline: [{ $match: { $expr: { $and: tests } } }, ...stages],
      as,
    },
  };
}
