import { beforeAll, describe, expect, test } from "vitest";
import { load } from "../../../generator/load/index.js";
import { buildModel } from "../../../generator/model/index.js";
import { resolveOptions } from "../../../generator/options/index.js";
import { Project, record } from "../../support/project.js";

const PEOPLE = `
import * as z from "zod";
import { BookSchema } from "./books.js";
export const AuthorSchema = z.object({
  id: z.int(),
  get books() {
    return z.array(BookSchema).meta({ "x-ordery": { relation: { to: "/authorId" } } });
  },
}).meta({ "x-ordery": { table: "people" } });
`;

const BOOKS = `
import * as z from "zod";
import { AuthorSchema } from "@/people";
const relation = (from: string) => ({ "x-ordery": { relation: { from } } });
export const genreSchema = z.object({ id: z.int(), name: z.string() });
export const Shelf = z.object({ id: z.int(), name: z.string() }).meta({ id: "Rack" });
export const Status = z.enum(["draft", "out"]);
export const BookSchema = z.object({
  id: z.int(),
  authorId: z.int(),
  placeId: z.int(),
  sold: z.bigint().default(0n),
  addedAt: z.date().nullable(),
  status: Status,
  cost: z.number().meta({ "x-ordery": { hidden: true } }),
  note: z.string().meta({ "x-ordery": { hidden: true } }).pipe(z.string().trim()),
  genre: genreSchema.nullable().meta(relation("/placeId")),
  shelf: Shelf.meta(relation("/placeId")),
  get author() {
    return AuthorSchema.meta(relation("/authorId"));
  },
}).meta({ "x-ordery": { sort: ["/id", "/sold"] } });
export default BookSchema;
export const pool = setInterval(() => console.log("still here"), 1);
`;

describe("zod modules", () => {
  let resources;
  beforeAll(() => {
    const made = new Project({
      "src/books.ts": BOOKS,
      "src/people.ts": PEOPLE,
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "schemas/unread.json": record(),
      "ordery.config.json": { modules: ["src/books.ts", "src/people.ts"] },
    });
    made.link("zod");
    const settings = resolveOptions({ cwd: made.dir });
    const model = buildModel(load(settings), settings);
    resources = Object.fromEntries(
      model.resources.map((one) => [one.name, one]),
    );
    return () => made.remove();
  });

  test("give a resource for each exported object, and ./schemas is not read", () => {
    expect(Object.keys(resources)).toEqual([
      "Author",
      "Book",
      "Genre",
      "Shelf",
    ]);
  });

  test("keep dates, bigints and x-ordery", () => {
    const { fields } = resources.Book.spec;
    expect(fields).toMatchObject({
      "/sold": { type: "string", format: "int64" },
      "/addedAt": { type: "date-time", sortable: false },
      "/status": { values: ["draft", "out"] },
    });
    expect(fields).not.toHaveProperty("/cost");
    expect(fields).not.toHaveProperty("/note");
    expect(resources.Author.storage.table).toEqual(["people"]);
  });

  test("relate across modules, in a circle, and to one of two that look alike", () => {
    const targets = ({ shape }) =>
      shape.properties.flatMap((one) => one.shape.reference?.resource ?? []);
    expect(targets(resources.Book)).toEqual(["Genre", "Shelf", "Author"]);
    expect(targets(resources.Author)).toEqual(["Book"]);
  });
});
