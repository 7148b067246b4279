import { readFileSync } from "node:fs";
import type { Fault } from "../fault.js";
import { decode } from "./decode.js";
import type { Node } from "./node.js";
import { parseJson } from "./parse-json.js";
import { parseYaml } from "./parse-yaml.js";
import { Refusal } from "./source.js";

/** A file's documents (YAML may have several, an empty file has none), or why it has none. */
export type FileReading =
  | { readonly roots: readonly Node[]; readonly fault?: undefined }
  | { readonly roots?: undefined; readonly fault: Fault };

export function read(file: string): FileReading {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return {
      fault: {
        location: { file, line: 1, column: 1 },
        cause: `The file cannot be read (${code}).`,
        mend: "Check that it is a file, and that you may read it.",
      },
    };
  }
  try {
    const parse = /\.ya?ml$/i.test(file) ? parseYaml : parseJson;
    return { roots: parse(decode(file, bytes)) };
  } catch (error) {
    if (error instanceof Refusal) return { fault: error.fault };
    throw error;
  }
}

/** A fault for each member of `object` that silently replaced another. */
export function repeatedKeys(object: Node): Fault[] {
  const faults: Fault[] = [];
  for (const member of object.entries.values()) {
    if (!member.repeated) continue;
    faults.push(
      member.keyFault(
        `${JSON.stringify(member.key)} is given twice.`,
        "Remove one, or join the two.",
      ),
    );
  }
  return faults;
}
