import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { Project } from "../../support/project.js";
import {
  array,
  encoded,
  integer,
  map,
  noted,
  object,
  state,
  string,
} from "./codec.js";

const sample = new URL(
  "../../../schemas/search-form.schema.json",
  import.meta.url,
);

const USAGE = `
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { partial, searchForm, type SearchForm } from "./generated/index.js";
import { append, parse } from "./generated/runtime/url/query-string.js";
import * as params from "./generated/runtime/url/params.js";

type Same<A, B> = [A, B] extends [B, A] ? true : false;
declare function same<A>(): <B>(value: B) => Same<A, B>;
export const checks: true[] = [];

const { error, value } = searchForm.parse("");
if (!error) {
  checks.push(
    same<"list" | "grid">()(value.view),
    same<{ min: number; max?: number }>()(value.price),
    same<{ fileType: "epub" | "pdf" } | undefined>()(value.ebook),
  );
  searchForm.stringify(value);
}
// @ts-expect-error The value may be null.
void value.view;
// @ts-expect-error Only a lenient call has it.
void searchForm.parse("").ignored;
void searchForm.parse("", { lenient: true }).ignored.length;
export const standard: StandardSchemaV1<unknown, SearchForm> = searchForm;

searchForm.update("/", { price: { max: undefined }, genres: ["sf"] as const });
// @ts-expect-error No such property.
searchForm.stringify({ q: "dune" });
// @ts-expect-error An alias is no value.
searchForm.stringify({ medium: "audio" });
// @ts-expect-error No such member.
searchForm.update("/", { genres: ["romance"] });
// @ts-expect-error A number is wanted.
searchForm.update("/", { price: { min: "1" } });

const other = partial.parse("").value!;
checks.push(
  same<string>()(other.q),
  same<string | undefined>()(partial["~slice"].read("").value.q),
  same<string | undefined>()(other.draft),
  same<Record<string, string[]> | undefined>()(other.facets),
  same<{ size: number }[] | undefined>()(other.rows),
);

const map = { page: params.withDefault(params.NumberParam, 1), day: params.DateParam };
const decoded = params.decodeQueryParams(map, parse("page=2"));
checks.push(same<{ page: number; day: Date | null | undefined }>()(decoded));
append("/", params.encodeQueryParams(map, decoded));
// @ts-expect-error A number is wanted.
params.encodeQueryParams(map, { page: "2" });
// @ts-expect-error The default must be a number.
params.withDefault(params.NumberParam, "1");
// @ts-expect-error A nested result is no flat query.
params.decodeQueryParams(map, parse("", { nested: true }));
checks.push(same<string>()(params.updateInLocation({}, location).href));
`;

let project;
beforeAll(async () => {
  project = new Project({
    "schemas/search-form.schema.json": readFileSync(sample),
    // Named like a global type.
    "schemas/partial.schema.json": state(
      {
        q: string,
        draft: noted(string, { hidden: true }),
        facets: map(array(string)),
        rows: array(object({ size: { ...integer, default: 1 } })),
        any: encoded({}, "json"),
        ["__proto__"]: { enum: ["*/", "`${x}`"], default: "*/" },
      },
      { required: ["q"] },
    ),
    "usage.ts": USAGE,
  });
  project.link("@standard-schema/spec");
  await generate({ cwd: project.dir });
});
afterAll(() => project.remove());

test("only what the schema allows compiles", () => {
  expect(compile(project)).toBe("");
});

test("the runtime compiles with Node's types alone", () => {
  expect(compile(project, { host: "node", include: ["generated"] })).toBe("");
});

test("the generated modules run", async () => {
  const { partial, searchForm } = await import(
    project.path("generated/index.ts")
  );
  expect(searchForm.stringify({ text: "dune", medium: "audiobook" })).toBe(
    "q=dune&medium=audio",
  );
  expect(Object.entries(partial.parse("q=a").value)).toEqual([
    ["q", "a"],
    ["__proto__", "*/"],
  ]);
});
