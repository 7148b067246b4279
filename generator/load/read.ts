import { readFileSync } from "node:fs";
import type { Fault } from "../fault.js";
import { decode, refuseGuesses } from "./decode.js";
import type { Node } from "./node.js";
import { parseJson } from "./parse-json.js";
import { Refusal } from "./source.js";
import { parseYaml } from "./yaml/index.js";

/** A file's documents (YAML may have several, an empty file has none), or why it has none. */
export type FileReading =
  | {
      readonly roots: readonly Node[];
      readonly fault?: undefined;
      /** Some of its prose is no UTF-8, and was read as Windows-1252. */
      readonly isGuessed: boolean;
    }
  | {
      readonly roots?: undefined;
      readonly fault: Fault;
      readonly isGuessed?: undefined;
    };

export function read(file: string): FileReading {
  let bytes: Buffer;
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
    const decoded = decode(file, bytes);
    if (/^\s*```/.test(decoded.source.text)) {
      const cause = "The file starts with a Markdown code fence.";
      decoded.source.refuse(0, cause, "Remove the lines with ```.");
    }
    const roots = parse(decoded.source);
    const isGuessed = decoded.guessed.size > 0;
    for (const root of isGuessed ? roots : []) refuseGuesses(root, decoded);
    return { roots, isGuessed };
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
