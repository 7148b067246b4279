import { InvalidTargetError, ParserError } from "./errors.js";
import { show } from "./messages.js";
import {
  escapePointer,
  forEachItem,
  splitPointer,
  unescapeText,
} from "./pointer.js";

export const Direction = { ASC: "asc", DESC: "desc" } as const;
export type Direction = (typeof Direction)[keyof typeof Direction];

export const DIRECTION_SUFFIX = /:(asc|desc)$/i;

export function isPointer(text: unknown): text is string {
  return typeof text === "string" && text[0] === "/" && !/\/(\/|$)/.test(text);
}

/** A pointer and its direction in the shortest form that cannot be misread. */
export function writeClause(pointer: string, descending: boolean): string {
  if (descending) return pointer + ":desc";
  return DIRECTION_SUFFIX.test(pointer) ? pointer + ":asc" : pointer;
}

export function clauseError(clause: string, position?: number): ParserError {
  // Other APIs write `-price`, `price desc` or `author.name`.
  const meant = clause
    .replace(/^-(.*)/, "$1:desc")
    .replace(/ +/, ":")
    .replace(/^\/?|\./g, "/");
  const mend = /^[^/]/.test(clause) ? ` Did you mean ${show(meant)}?` : "";
  return new ParserError(
    `Expected a sort such as "/name" or "/name:desc", not ${show(clause)}.${mend}`,
    "sort",
    position,
  );
}

/** A field, named by a JSON Pointer. */
export class Target<Field extends string = string> {
  /** The names on the way to the field, with array indexes as numbers. */
  declare readonly path: readonly (string | number)[];
  /** The pointer. */
  declare readonly value: Field;

  private constructor(pointer: Field) {
    this.path = splitPointer(pointer).map((name) =>
      /^(0|[1-9]\d{0,14})$/.test(name) ? +name : name,
    );
    this.value = pointer;
  }

  /**
   * Reads a pointer. Throws `InvalidTargetError` on any other text.
   *
   * ```ts
   * Target.parse("/author/name").path; // ["author", "name"]
   * ```
   */
  static parse<Field extends string>(
    target: Field | Target<Field>,
  ): Target<Field> {
    if (target instanceof Target) return target;
    if (isPointer(target)) return new Target(target);
    throw new InvalidTargetError(
      `Expected a pointer such as "/name", not ${show(target)}.`,
    );
  }

  toString(): string {
    return this.value;
  }
}

export interface Clause<Field extends string = string> {
  readonly target: Target<Field>;
  readonly direction: Direction;
}

/** Any `Order` that names only these fields. */
export interface OrderOf<Field extends string> {
  readonly value: readonly Clause<Field>[];
}

/** `Order` before its static members are added. A resource needs none of them. */
export class ClauseList<
  Field extends string = string,
  Allowed extends string = string,
> {
  readonly value: Clause<Field>[] = [];

  /**
   * Appends an ascending clause, and returns this same order.
   *
   * ```ts
   * Order.desc("/price").asc("/title").toString(); // "/price:desc,/title"
   * ```
   */
  asc<Next extends Allowed>(
    target: Next | Target<Next>,
  ): Order<Field | Next, Allowed> {
    return this.add(target, "asc");
  }

  /**
   * Appends a descending clause, and returns this same order.
   *
   * ```ts
   * Order.asc("/title").desc("/price").toString(); // "/title,/price:desc"
   * ```
   */
  desc<Next extends Allowed>(
    target: Next | Target<Next>,
  ): Order<Field | Next, Allowed> {
    return this.add(target, "desc");
  }

  private add(target: string | Target, direction: Direction): this {
    this.value.push({
      target: Target.parse(target) as Target<Field>,
      direction,
    });
    return this;
  }

  /** The expression that `Order.parse` reads back. */
  toString(): string {
    return this.value
      .map(({ target, direction }) =>
        writeClause(
          escapePointer(target.value).replace(/:/g, "\\:"),
          direction === "desc",
        ),
      )
      .join();
  }

  toJSON(): Clause<Field>[] {
    return this.value;
  }
}

/** A list of sort clauses. `Field` is what it holds, and `Allowed` what may be added. */
export type Order<
  Field extends string = string,
  Allowed extends string = string,
> = ClauseList<Field, Allowed>;

// A bundler cannot drop a class's static members, but it can drop this call.
export const Order = /* @__PURE__ */ Object.assign(ClauseList, {
  /**
   * Starts an order with an ascending clause.
   *
   * ```ts
   * Order.asc("/title").toString(); // "/title"
   * ```
   */
  asc<Field extends string>(target: Field | Target<Field>): Order<Field> {
    return new ClauseList<never>().asc(target);
  },

  /**
   * Starts an order with a descending clause.
   *
   * ```ts
   * Order.desc("/price").toString(); // "/price:desc"
   * ```
   */
  desc<Field extends string>(target: Field | Target<Field>): Order<Field> {
    return new ClauseList<never>().desc(target);
  },

  /**
   * Reads an expression such as `"/price:desc,/title"`, and throws `ParserError` on bad syntax.
   * It knows no schema: for a client's text, use a resource's `parseSort`.
   *
   * ```ts
   * Order.parse("/price:desc").value[0]?.direction; // "desc"
   * ```
   */
  parse(text: string): Order {
    const order: Order = new ClauseList();
    forEachItem(text, (clause, position) => {
      const [, escaped = "", direction = ""] =
        /^((?:\\[^]|[^\\: ])+)(?::(asc|desc))?$/i.exec(clause) ?? [];
      const pointer = unescapeText(escaped);
      if (!isPointer(pointer)) throw clauseError(clause, position);
      order[direction.toLowerCase() === "desc" ? "desc" : "asc"](pointer);
    });
    return order;
  },
});
