// The schemas that the output folder already holds, and the names of new ones.

import { basename, join } from "node:path";
import type { DbTable } from "../../database/catalogue.js";
import { FaultError, type Fault } from "../../fault.js";
import { filesOf } from "../../load/find-inputs.js";
import type { Node } from "../../load/node.js";
import { stem } from "../../load/paths.js";
import { read, repeatedKeys } from "../../load/read.js";
import { naturalName, snake } from "../../model/names/words.js";
import type { Settings } from "../../options/index.js";
import { toJson } from "./json.js";
import { isRecord, RECORD_KEY } from "./record.js";
import { SchemaFile } from "./schema-file.js";

export interface Folder {
  readonly pulled: readonly SchemaFile[];
  /** Object schemas that no pull wrote, with the table that each stands for. */
  readonly others: readonly { readonly path: string; readonly table: string }[];
  /** Gives a path that is free for a table's new file. */
  readonly newPath: (table: DbTable) => string;
}

export function readFolder(out: string, settings: Settings): Folder {
  const paths = filesOf(out, settings).sort();
  const pulled: SchemaFile[] = [];
  const others: { path: string; table: string }[] = [];
  const faults: Fault[] = [];
  for (const path of paths) {
    const { roots: [root] = [], fault } = read(path);
    if (fault) faults.push(fault);
    const record = /\.jsonc?$/i.test(path) ? root?.get(RECORD_KEY) : undefined;
    if (root && record) {
      faults.push(...checkPulled(root, record));
      pulled.push(
        new SchemaFile(path, toJson(root.toValue()), root.source.text),
      );
    } else if (
      root &&
      ["properties", "allOf", "$ref"].some((key) => root.get(key))
    ) {
      const setting = (key: string) => root.at(["x-ordery", key])?.string;
      const usual = snake(naturalName(setting("name") ?? stem(path)));
      if (setting("kind") !== "params")
        others.push({ path, table: setting("table") ?? usual });
    }
  }
  if (faults.length > 0) throw new FaultError(faults, settings.cwd);

  const taken = new Set(paths.map((path) => fileStem(stem(basename(path)))));
  function newPath({ schema, name }: DbTable): string {
    // Windows keeps these names for its devices.
    const own = fileStem(name).replace(
      /^(con|prn|aux|nul|com\d|lpt\d)$/,
      "$1-table",
    );
    let free = taken.has(own) ? fileStem(`${schema} ${name}`) : own;
    for (let number = 2; taken.has(free); number++) free = `${own}-${number}`;
    taken.add(free);
    return join(out, `${free}.schema.json`);
  }
  return { pulled, others, newPath };
}

function fileStem(name: string): string {
  const words = snake(name.normalize("NFC")).match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [
    "table",
  ];
  return [...words.join("-")].slice(0, 70).join("");
}

function checkPulled(root: Node, record: Node): Fault[] {
  const repeats = (node: Node): Fault[] => [
    ...repeatedKeys(node),
    ...[...node.entries.values(), ...node.items].flatMap(repeats),
  ];
  if (isRecord(record.toValue())) return repeats(root);
  return [
    record.fault(
      `"${RECORD_KEY}" is not as pull wrote it.`,
      "Restore it, or remove it to keep this schema by hand.",
    ),
  ];
}
