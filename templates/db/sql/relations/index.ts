// What an SQL back end is given for a resource with relations, aggregates, JSON arrays or maps.

import { toStableOrder } from "../../prepared-query.js";
import { Reach } from "../../relations/reach.js";
import { findTimeZone } from "../../time-zone.js";
import type { Bindings } from "../bindings.js";
import { writeIndexes } from "../indexes.js";
import { tableName, writeFrom, type MakeSources } from "../sources.js";
import { Table } from "../table.js";
import { fillPage } from "./includes.js";
import { writeRelationIndexes } from "./indexes.js";
import { joinForOrder, leadingValues } from "./joins.js";
import { LinkedSelection } from "./linked-selection.js";
import { LinkedTable } from "./linked-table.js";
import { LimitedBindings } from "./size.js";

export const sqlRelations: MakeSources = (storage, dialect, prefix, schema) => {
  const table = (name: string | undefined, bindings: Bindings) =>
    new LinkedTable(storage, { dialect, schema, bindings, aliases: 0 }, name);
  return {
    bindings: (placeholder, limits) => new LimitedBindings(placeholder, limits),
    table,

    source(name, request, bindings) {
      const named = table(name ?? tableName(storage), bindings);
      const joins = prefix ? "" : joinForOrder(named, request.order);
      return {
        joins,
        shortcut: joins ? leadingValues(named, request) : undefined,
        selection: new LinkedSelection(named, request, prefix),
        from: writeFrom(named, name),
      };
    },

    reader({ sort, fields }) {
      // Its SQL is never run: only the names of the outputs matter, and no scope changes those.
      const reach = new Reach(undefined, findTimeZone(undefined));
      const selected = {
        order: reach.order(storage, toStableOrder(storage, sort)),
        ...reach.loading(storage, { fields, includes: [] }),
      };
      const named = table(tableName(storage), new LimitedBindings("?"));
      return new LinkedSelection(named, selected, prefix);
    },

    indexes: () => [
      ...new Set([
        ...writeIndexes(new Table(storage, dialect, undefined)),
        ...writeRelationIndexes(storage, dialect),
      ]),
    ],

    include: (page, fetch, limits) =>
      fillPage(page, { prefix, schema }, fetch, limits),
  };
};
