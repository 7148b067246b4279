// `pull`: writes a schema for each table and view, or brings those that it wrote up to date.

import { resolve } from "node:path";
import { parseAddress, type Address } from "../database/address.js";
import type { Catalogue, DbTable, TableName } from "../database/catalogue.js";
import { withDatabase } from "../database/index.js";
import { stat } from "../load/find-inputs.js";
import { snake } from "../model/names/words.js";
import { resolveOptions, type Settings } from "../options/index.js";
import { choose, tableName, type Choice } from "./choose.js";
import { planRelations } from "./describe/relations.js";
import { planTable, type TablePlan } from "./describe/table.js";
import { readFolder, type Folder } from "./files/folder.js";
import { toJson } from "./files/json.js";
import { RECORD_KEY } from "./files/record.js";
import { SchemaFile } from "./files/schema-file.js";
import { writeFiles, type Written } from "./files/write.js";
import { camelName, mergeColumns } from "./merge/columns.js";
import { prune } from "./merge/prune.js";
import { mergeRelations, relationsIn } from "./merge/relations.js";

export interface PullOptions {
  /** Default: `DATABASE_URL`. */
  readonly database?: string | undefined;
  readonly out?: string | undefined;
  readonly tables?: readonly string[] | undefined;
  readonly schemas?: readonly string[] | undefined;
  /** These two default to what the folder's files were pulled with. */
  readonly case?: "keep" | "camel" | undefined;
  readonly relations?: boolean | undefined;
  readonly config?: string | undefined;
  readonly cwd?: string | undefined;
  readonly onProgress?: (
    step: "Reading" | "Writing",
    done: number,
    total: number,
  ) => void;
}

export interface Pulled extends Written {
  readonly address: Address;
  /** The project's, but with the schemas' folder as `out`. */
  readonly settings: Settings;
  readonly tables: ReadonlyMap<TablePlan, SchemaFile>;
  readonly leftOut: Choice["leftOut"];
}

export async function pull(options: PullOptions): Promise<Pulled> {
  const project = resolveOptions({ config: options.config, cwd: options.cwd });
  const { cwd } = project;
  const address = parseAddress(options.database, cwd);
  const out =
    options.out === undefined
      ? usualFolder(project)
      : resolve(cwd, options.out);
  const folder = readFolder(out, project);
  const wanted = {
    tables: options.tables ?? [],
    schemas: options.schemas?.length ? options.schemas : address.schemas,
  };
  const names = [
    ...wanted.tables,
    ...folder.pulled.map(({ before }) => before.table),
  ];
  const schemas = [
    ...wanted.schemas,
    ...names.flatMap((name) => name.split(".").at(-2) ?? []),
  ];

  const { catalogue, choice, plans } = await withDatabase(
    address,
    schemas,
    async (database) => {
      const { catalogue } = database;
      const choice = choose(catalogue, folder, wanted, cwd);
      // Those that were pulled before are read too, since a relation may lead to them.
      const known = [...choice.files.keys()].filter(
        ({ unreadable }) => !unreadable,
      );
      const tables = new Set([...choice.tables, ...known]);
      const plans: TablePlan[] = [];
      for (const table of tables) {
        options.onProgress?.("Reading", plans.length, tables.size);
        plans.push(await planTable(database, table));
      }
      return { catalogue, choice, plans };
    },
  );

  const tables = merge(catalogue, choice, plans, folder, options);
  const settings = { ...project, out };
  const written = await writeFiles(
    [...tables.values()],
    choice.dropped,
    settings,
    (done, total) => options.onProgress?.("Writing", done, total),
  );
  return { ...written, address, settings, tables, leftOut: choice.leftOut };
}

/** Where a bare run of the generator will look. */
function usualFolder({ projectInputs, cwd }: Settings): string {
  const schemas = resolve(cwd, "schemas");
  if (projectInputs.includes(schemas)) return schemas;
  return projectInputs.find((input) => stat(input)?.isDirectory()) ?? schemas;
}

/** Gives the file of each chosen table. A new table's is merged into an empty one. */
function merge(
  catalogue: Catalogue,
  choice: Choice,
  plans: readonly TablePlan[],
  folder: Folder,
  options: PullOptions,
) {
  const nameOf = (table: TableName) => tableName(catalogue, table);
  const earlier = folder.pulled.map(({ before }) => before);
  const isCamel = options.case
    ? options.case === "camel"
    : earlier.some((at) => at.case === "camel");
  const addsRelations = options.relations ?? earlier.some((at) => at.relations);
  const files = new Map(
    plans.map((plan) => {
      const { table } = plan;
      const file =
        choice.files.get(table) ??
        emptyFile(folder.newPath(table), nameOf(table), table, isCamel);
      return [plan, file];
    }),
  );
  const isChosen = new Set(choice.tables);
  const chosen = new Map(
    [...files].filter(([{ table }]) => isChosen.has(table)),
  );
  const byPath = new Map(
    [...folder.pulled, ...files.values()].map((file) => [file.path, file]),
  );
  const present = new Map(
    [...chosen.values()].map((file) => [file, relationsIn(file, byPath)]),
  );

  for (const [plan, file] of chosen) mergeColumns(file, plan);
  const relations = planRelations(plans);
  const around = { nameOf, fileOf: (plan: TablePlan) => files.get(plan)! };
  for (const [plan, file] of chosen)
    mergeRelations(
      file,
      relations.get(plan)!,
      present.get(file)!,
      around,
      addsRelations,
    );
  prune([...chosen.values()], byPath, choice.dropped);
  return chosen;
}

function emptyFile(
  path: string,
  name: string,
  { columns, comment }: DbTable,
  isCamel: boolean,
): SchemaFile {
  const fitsSnake =
    isCamel &&
    columns.some(
      (at) =>
        camelName(at.name) !== at.name && snake(camelName(at.name)) === at.name,
    );
  const root = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    description: comment,
    type: "object",
    "x-ordery": {
      table: name,
      key: [],
      columnCase: fitsSnake ? "snake" : undefined,
    },
    required: [],
    properties: {},
    [RECORD_KEY]: {
      table: name,
      case: isCamel ? "camel" : undefined,
      key: [],
      columns: {},
    },
  };
  return new SchemaFile(path, toJson(root));
}
