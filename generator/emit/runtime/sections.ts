// The text that a template adds to its joined file.

import type { Passage } from "../draft.js";
import type { Names } from "./names.js";
import type { UsedTemplate } from "./reach.js";
import type { Statement } from "./template.js";

const WIDTH = 80;

/** A line that names the template, and its own comment. */
export function headingOf({ template }: UsedTemplate): Passage {
  const title = `// ==== ${template.path.replace("runtime/", "")} `;
  const text = `${title.padEnd(WIDTH, "=")}\n${template.heading}`.trim();
  return { text, formatted: true, attached: false };
}

export function bodyOf(used: UsedTemplate, names: Names): Passage[] {
  const all = used.template.statements;
  return all.flatMap((statement, index) => {
    if (!used.statements.has(statement)) return [];
    const text = renamed(statement, (name) =>
      names.get(used.names.get(name)!.binding)!,
    );
    const attached = statement.attached && used.statements.has(all[index - 1]!);
    return { text, formatted: text === statement.text, attached };
  });
}

function renamed(
  { text, mentions }: Statement,
  rename: (name: string) => string,
): string {
  let result = "";
  let done = 0;
  for (const { name, start, isShorthand } of mentions) {
    const chosen = rename(name);
    if (chosen === name) continue;
    result +=
      text.slice(done, start) + (isShorthand ? `${name}: ` : "") + chosen;
    done = start + name.length;
  }
  return result + text.slice(done);
}
