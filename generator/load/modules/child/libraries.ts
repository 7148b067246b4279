// Recognises a value of each schema library, and asks that library for its JSON Schema.

import type { Jiti } from "jiti";
import { fromTypeBox, isTypeBox, optionsFor, type Json } from "./conversion.js";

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

function standardOf(value: object): Standard | undefined {
  return (value as { "~standard"?: Standard })["~standard"];
}

function isZod3(value: object): boolean {
  return "_def" in value && "safeParse" in value && !("_zod" in value);
}
