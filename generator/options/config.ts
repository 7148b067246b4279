import { FaultError, type Fault } from "../fault.js";
import type { Node } from "../load/node.js";
import { findProblems, CONFIG_RULES } from "./rules.js";
import { read, repeatedKeys } from "../load/read.js";

export interface Config {
  /** The options, once they have passed their rules. */
  readonly options: object;
  readonly resources: Node | undefined;
}

export function readConfig(file: string, cwd: string): Config {
  const { roots, fault } = read(file);
  if (fault) throw new FaultError([fault], cwd);
  const [root] = roots;
  // An empty file may be a save that failed, and with it would go the whitelists.
  if (!root?.isObject) {
    const location = root?.location ?? { file, line: 1, column: 1 };
    const cause = root ? "The config is no object." : "The config is empty.";
    const mend = `Write its options in braces: { "out": "generated" }.`;
    throw new FaultError([{ location, cause, mend }], cwd);
  }

  // The model checks what `resources` holds.
  const options = { ...(root.toValue() as object), resources: undefined };
  const faults = findProblems(options, CONFIG_RULES).map(
    ({ key, at, cause, mend }): Fault => {
      const node = root.get(key)!;
      if (at === "key") return node.keyFault(cause, mend);
      return (at === "value" ? node : node.items[at]!).fault(cause, mend);
    },
  );
  faults.push(...repeatedKeys(root));
  if (faults.length > 0) throw new FaultError(faults, cwd);
  return { options, resources: root.get("resources") };
}
