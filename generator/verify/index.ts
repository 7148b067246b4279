// `verify`: holds the schemas against a database.

import { parseAddress, type Address } from "../database/address.js";
import { withDatabase, type Database } from "../database/index.js";
import { FaultError } from "../fault.js";
import { load } from "../load/index.js";
import { buildModel } from "../model/index.js";
import type { ResourceModel } from "../model/model.js";
import { resolveOptions, type Options } from "../options/index.js";
import { checkColumns } from "./columns.js";
import { error, warning, type Finding, type Remark } from "./finding.js";
import { checkKey } from "./key.js";
import { checkRelation } from "./relations.js";
import { Rows } from "./rows.js";
import { checkSorts } from "./sorts.js";
import { Subject } from "./subject.js";
import { Tables } from "./tables.js";

export interface VerifyOptions {
  readonly schemas: Options;
  /** Default: `DATABASE_URL`. */
  readonly database: string | undefined;
  /** Check every row, and not a sample. */
  readonly scan: boolean;
  readonly onProgress: (done: number, total: number) => void;
}

export interface Verified {
  readonly address: Address;
  readonly resources: number;
  readonly findings: readonly Finding[];
  /** The tables in which a check left some rows unread. */
  readonly sampled: readonly string[];
}

export async function verify(options: VerifyOptions): Promise<Verified> {
  const settings = resolveOptions(options.schemas);
  const address = parseAddress(options.database, settings.cwd);
  const { resources } = buildModel(load(settings), settings);
  const schemas = resources
    .flatMap(({ storage, links }) => [
      storage,
      ...Object.values(links?.stored.relations ?? {}).flatMap(
        ({ through }) => through ?? [],
      ),
    ])
    .flatMap(({ table }) => table.at(-2) ?? []);
  return withDatabase(address, schemas, async (database) => ({
    address,
    resources: resources.length,
    ...(await check(database, resources, options)),
  }));
}

async function check(
  database: Database,
  resources: readonly ResourceModel[],
  { scan, onProgress }: VerifyOptions,
) {
  const tables = new Tables(database.catalogue);
  const rows = new Rows(database, scan);
  const subjects = new Map(
    resources.map((resource) => {
      const table = tables.find(resource.storage.table);
      const subject =
        typeof table === "string"
          ? table
          : new Subject(resource, database.catalogue, table, rows);
      return [resource.name, subject];
    }),
  );
  const remarks = new Map<string, Remark[]>();
  for (const [name, subject] of subjects) {
    onProgress(remarks.size, subjects.size);
    remarks.set(
      name,
      typeof subject === "string"
        ? [error(null, subject)]
        : await checkResource(subject),
    );
  }
  for (const { name, links } of resources) {
    for (const [pointer, relation] of Object.entries(
      links?.stored.relations ?? {},
    )) {
      const [source, target] = [
        subjects.get(name),
        subjects.get(relation.target),
      ];
      if (typeof source !== "object" || typeof target !== "object") continue;
      remarks
        .get(name)!
        .push(
          ...(await checkRelation(tables, pointer, relation, source, target)),
        );
    }
  }
  return {
    findings: [...remarks].flatMap(([resource, own]) =>
      own.map((remark) => ({ resource, ...remark })),
    ),
    sampled: [...rows.sampled].map(({ name }) => name),
  };
}

async function checkResource(subject: Subject): Promise<Remark[]> {
  const { table, name } = subject;
  const unfilled = `The materialized view ${name} has never been refreshed. Refresh it: until then every statement on it fails.`;
  try {
    return [
      ...(table.unfilled ? [warning(null, unfilled)] : []),
      ...(await checkColumns(subject)),
      ...(await checkKey(subject)),
      ...checkSorts(subject),
    ];
  } catch (fault) {
    // A view's own expressions can fail on its rows.
    if (table.kind !== "view" || !(fault instanceof FaultError)) throw fault;
    return [
      error(
        null,
        `Reading the view ${name} failed.`,
        fault.faults[0]!.cause,
        "Mend the view.",
      ),
    ];
  }
}
