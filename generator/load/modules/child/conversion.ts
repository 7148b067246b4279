// Tells each library how to write what JSON Schema lacks: dates, bigints and identity.

export type Json = Record<string, unknown>;

/**
 * The libraries write a nested schema out in full. This keyword keeps which value it was, so
 * that a relation finds its resource even where two have the same properties.
 */
export const IDENTITY = "x-ordery-identity";

const NOTHING = { not: {} };
/** By the name that zod, valibot and TypeBox give the type, in small letters. */
const BEYOND_JSON = new Map<unknown, Json>([
  ["date", { type: "string", format: "date-time" }],
  ["bigint", { type: "string", format: "int64" }],
  ["undefined", NOTHING],
  ["void", NOTHING],
]);

interface ZodSchema {
  readonly _zod: {
    readonly def: {
      readonly type: string;
      readonly format?: string;
      readonly in?: ZodSchema;
    };
    /** The schema that `.meta()` or `.refine()` made this one from. */
    readonly parent?: ZodSchema;
  };
  meta?(): Json | undefined;
}

/** The `libraryOptions` of Standard JSON Schema. */
export function optionsFor(
  vendor: string,
  exported: ReadonlySet<object>,
): object {
  switch (vendor) {
    case "zod":
      return {
        unrepresentable: "any",
        override({
          zodSchema,
          jsonSchema,
        }: {
          zodSchema: ZodSchema;
          jsonSchema: Json;
        }) {
          const { type, format } = zodSchema._zod.def;
          Object.assign(
            jsonSchema,
            BEYOND_JSON.get(type),
            format === "uint64" && { format },
          );
          // The output of a pipe lacks the `.meta()` of its input, which may hide the property.
          for (
            let input = zodSchema._zod.def.in;
            input;
            input = input._zod.def.in
          )
            for (const key of ["x-ordery", "writeOnly"])
              jsonSchema[key] ??= input.meta?.()?.[key];
          let origin: ZodSchema | undefined = zodSchema;
          while (origin && !exported.has(origin)) origin = origin._zod.parent;
          if (origin || type === "object")
            jsonSchema[IDENTITY] = numberOf(origin ?? zodSchema);
        },
      };
    case "valibot":
      return {
        errorMode: "ignore",
        overrideSchema({
          valibotSchema,
          jsonSchema,
        }: {
          valibotSchema: { type: string; entries?: object };
          jsonSchema: Json;
        }) {
          const { type, entries } = valibotSchema;
          return {
            ...jsonSchema,
            ...BEYOND_JSON.get(type),
            ...(entries && { [IDENTITY]: numberOf(entries) }),
          };
        },
      };
    case "arktype":
      return {
        fallback: ({
          code,
          domain,
          base,
        }: {
          code: string;
          domain?: string;
          base: Json;
        }) => ({
          ...base,
          ...BEYOND_JSON.get(domain ?? code),
        }),
      };
    default:
      return {};
  }
}

/** It is JSON Schema already, but for the types of JavaScript. */
export function fromTypeBox(
  value: object,
  exported: ReadonlySet<object>,
): Json {
  // Some of its builders copy what they are given, and a copy can be known only by its structure.
  const known = new Set(
    [...exported].filter(isTypeBox).map((one) => (one as Json)["properties"]),
  );
  const text = JSON.stringify(value, (_key, member: unknown) => {
    if (typeof member !== "object" || !member || !isTypeBox(member))
      return member;
    const { type, properties } = member as {
      type?: unknown;
      properties?: object;
    };
    if (properties && known.has(properties))
      return { ...member, [IDENTITY]: numberOf(properties) };
    const plain = BEYOND_JSON.get(
      typeof type === "string" && type.toLowerCase(),
    );
    return plain ? { ...member, type: undefined, ...plain } : member;
  });
  return JSON.parse(text) as Json;
}

const numbers = new Map<object, number>();

function numberOf(value: object): number {
  if (!numbers.has(value)) numbers.set(value, numbers.size);
  return numbers.get(value)!;
}

export function isTypeBox(value: object): boolean {
  return Symbol.for("TypeBox.Kind") in value || "~kind" in value;
}
