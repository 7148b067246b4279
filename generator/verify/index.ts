// `verify`: holds the schemas against a database.

import { parseAddress, type Address } from "../database/address.js";
import { withDatabase, type Database } from "../database/index.js";
import { load } from "../load/index.js";
import { buildModel } from "../model/index.js";
import type { ResourceModel } from "../model/model.js";
import { resolveOptions, type Options } from "../options/index.js";
import { checkColumns } from "./columns.js";
import { error, type Finding, type Remark } from "./finding.js";
import { checkKey } from "./key.js";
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
  const schemas = resources.flatMap(
    ({ storage }) => storage.table.at(-2) ?? [],
  );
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
  const findings: Finding[] = [];
  for (const [done, resource] of resources.entries()) {
    onProgress(done, resources.length);
    const table = tables.find(resource.storage.table);
    const remarks =
      typeof table === "string"
        ? [error(null, table)]
        : await checkResource(
            new Subject(resource, database.catalogue, table, rows),
          );
    findings.push(
      ...remarks.map((remark) => ({ resource: resource.name, ...remark })),
    );
  }
  return { findings, sampled: [...rows.sampled].map(({ name }) => name) };
}

async function checkResource(subject: Subject): Promise<Remark[]> {
  const columns = await checkColumns(subject);
  // What is mended first may change the rest, and a column that does not fit may not be comparable at all.
  const isSound = (pointer: string | null) =>
    !columns.some((at) => at.level === "error" && at.pointer === pointer);
  return [
    ...columns,
    ...(subject.resource.spec.key.every(isSound)
      ? await checkKey(subject)
      : []),
    ...checkSorts(subject).filter(({ pointer }) => isSound(pointer)),
  ];
}
