// Finds the declarations that the output needs. All others are left out of it.

import {
  isRuntimePath,
  type Reference,
  type Statement,
  type Template,
  type Templates,
} from "./template.js";

/** A top-level name where it is declared, or an export of a package. There is one object for each. */
export interface Binding {
  readonly from: string;
  readonly name: string;
}

/** A template, cut down to the statements that are needed. */
export interface UsedTemplate {
  readonly template: Template;
  readonly statements: Set<Statement>;
  /** What each name in those statements stands for. */
  readonly names: Map<string, { binding: Binding; typeOnly: boolean }>;
}

export class Reach {
  /** By path. */
  readonly used = new Map<string, UsedTemplate>();

  readonly #templates: Templates;
  readonly #bindings = new Map<string, Binding>();

  constructor(templates: Templates) {
    this.#templates = templates;
  }

  /** Takes in an export and all that it needs, and gives where it is declared. */
  add({ from, name }: Pick<Reference, "from" | "name">): Binding {
    if (!isRuntimePath(from)) return this.#declared(from, name);
    const origin = this.#templates(from).exports.get(name);
    if (!origin) throw new Error(`${from}.ts does not export ${name}.`);
    return origin.from === from ? this.#declared(from, name) : this.add(origin);
  }

  #declared(from: string, name: string): Binding {
    const key = `${from}#${name}`;
    const known = this.#bindings.get(key);
    if (known) return known;
    const binding = { from, name };
    this.#bindings.set(key, binding);
    if (!isRuntimePath(from)) return binding;

    const template = this.#templates(from);
    const used: UsedTemplate = this.used.get(from) ?? {
      template,
      statements: new Set(),
      names: new Map(),
    };
    this.used.set(from, used);
    for (const statement of template.statements) {
      const { declares } = statement;
      // A statement that declares nothing is there for its effect.
      if (declares.length === 0 || declares.includes(name))
        this.#keep(statement, used);
    }
    return binding;
  }

  #keep(statement: Statement, used: UsedTemplate): void {
    if (used.statements.has(statement)) return;
    used.statements.add(statement);
    const { path, imports } = used.template;
    for (const { name } of statement.mentions) {
      const link = imports.get(name);
      used.names.set(name, {
        binding: link ? this.add(link) : this.#declared(path, name),
        typeOnly: link?.typeOnly ?? false,
      });
    }
  }
}

/** The other templates and packages that it needs: at run time, or for their types too. */
export function importsOf(
  { template, names }: UsedTemplate,
  which: "values" | "all",
): string[] {
  const paths = [...names.values()]
    .filter(({ typeOnly }) => which === "all" || !typeOnly)
    .map(({ binding }) => binding.from);
  return [...new Set(paths)].filter((path) => path !== template.path).sort();
}
