// Asks each schema library for JSON Schema, with the dates and bigints that JSON lacks.

import type { Jiti } from "jiti";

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

export class Unconvertible extends Error {
  readonly mend: string;

  constructor(cause: string, mend: string) {
    super(cause);
    this.mend = mend;
  }
}

interface Context {
  /** Imports as the user's module does. */
  readonly jiti: Jiti;
  /** The schemas that all the modules export. */
  readonly exported: ReadonlySet<object>;
}

interface Standard {
  readonly vendor: string;
  readonly jsonSchema?: {
    output(options: { target: string; libraryOptions: object }): Json;
  };
}

interface ZodSchema {
  readonly _zod: {
    readonly def: { readonly type: string; readonly format?: string };
    /** The schema that `.meta()` or `.refine()` made this one from. */
    readonly parent?: ZodSchema;
  };
}

export function isSchema(value: unknown): value is object {
  if (Object(value) !== value) return false;
  return (
    isTypeBox(value as object) ||
    isZod3(value as object) ||
    !!standardOf(value as object)
  );
}

export async function toJsonSchema(
  value: object,
  { jiti, exported }: Context,
): Promise<Json> {
  if (isTypeBox(value)) return fromTypeBox(value, exported);
  if (isZod3(value)) {
    throw new Unconvertible(
      "it is a schema of zod 3, which writes no JSON Schema.",
      `Update zod to 4, or import from "zod/v4".`,
    );
  }
  const { vendor, jsonSchema } = standardOf(value)!;
  const libraryOptions = optionsFor(vendor, exported);
  const target = "draft-2020-12";
  if (jsonSchema) return jsonSchema.output({ target, libraryOptions });

  type Converter = Record<string, (value: object, options: object) => Json>;
  if (vendor === "zod") {
    const core = await jiti.import<Converter>("zod/v4/core");
    return core["toJSONSchema"]!(value, libraryOptions);
  }
  const VALIBOT = "@valibot/to-json-schema";
  if (vendor === "valibot" && jiti.esmResolve(VALIBOT, { try: true })) {
    const converter = await jiti.import<Converter>(VALIBOT);
    return converter["toJsonSchema"]!(value, {
      ...libraryOptions,
      typeMode: "output",
    });
  }
  throw new Unconvertible(
    `this ${vendor} schema writes no JSON Schema.`,
    vendor === "valibot"
      ? `Install its converter: npm install --save-dev ${VALIBOT}`
      : `Update ${vendor}, or wrap the schema as a Standard JSON Schema.`,
  );
}

function optionsFor(vendor: string, exported: ReadonlySet<object>): object {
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
function fromTypeBox(value: object, exported: ReadonlySet<object>): Json {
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

function standardOf(value: object): Standard | undefined {
  return (value as { "~standard"?: Standard })["~standard"];
}

function isTypeBox(value: object): boolean {
  return Symbol.for("TypeBox.Kind") in value || "~kind" in value;
}

function isZod3(value: object): boolean {
  return "_def" in value && "safeParse" in value && !("_zod" in value);
}
