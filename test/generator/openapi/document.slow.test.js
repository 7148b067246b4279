import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import { createQuerySerializer } from "openapi-fetch";
import {
  afterAll,
  beforeAll,
  describe,
  expect,
  onTestFinished,
  test,
} from "vitest";
import { generateIn } from "../../support/harness.js";
import { Project, ROOT } from "../../support/project.js";
import { AWKWARD, BOOKS } from "./schemas.js";

/** The parameter as OpenAPI says a client writes it. */
function serialize({ name, style = "form", explode = true }, value) {
  const rule = { style, explode };
  return createQuerySerializer({ array: rule, object: rule })({
    [name]: value,
  });
}

describe.each(["ordery", "jsonapi", "nodebrick"])("%s", (style) => {
  let made, document, generated, ajv;
  const check = (key, value, section = "schemas") => {
    const validate = ajv.getSchema(`document#/components/${section}/${key}`);
    validate(JSON.parse(JSON.stringify(value)));
    return validate.errors;
  };

  beforeAll(async () => {
    made = new Project(AWKWARD);
    const inputs = ["schemas", join(ROOT, "schemas")];
    await generateIn(made, { inputs, style, openapi: true });
    document = JSON.parse(made.read("generated/openapi.json"));
    generated = await import(made.path("generated/index.ts"));
    ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(
      document,
      "document",
    );
  });
  afterAll(() => made.remove());

  test("a resource's parameters name no field of another's", async () => {
    const alone = new Project({
      "schemas/pet.json": {
        type: "object",
        properties: { age: { type: "integer" } },
      },
    });
    onTestFinished(() => alone.remove());
    await generateIn(alone, { style, openapi: true });
    expect(alone.read("generated/openapi.json")).not.toMatch(
      /price|genre|cost|rating|\/title|author/,
    );
  });

  test("is valid OpenAPI 3.1, with valid schemas and no dangling reference", async () => {
    const validator = new Validator();
    expect(await validator.validate(structuredClone(document))).toEqual({
      valid: true,
    });
    expect(validator.version).toBe("3.1");
    const { schemas, parameters } = document.components;
    const inParameters = Object.values(parameters).map(({ schema }) => schema);
    for (const schema of [...Object.values(schemas), ...inParameters])
      expect(ajv.validateSchema(schema), ajv.errorsText()).toBe(true);

    const broken = structuredClone(document);
    delete broken.components.schemas["Book.Sparse"];
    expect((await new Validator().validate(broken)).valid).toBe(false);
  });

  test("holds no hidden field, table or column", () => {
    const text = made.read("generated/openapi.json");
    expect(text).toContain("logins");
    expect(text).not.toMatch(/xyzzy|What the shop paid|published_on/);
  });

  test("parse accepts every example, choice and limit that it states", () => {
    const { pathItems, parameters } = document.components;
    const resources = Object.values(generated).filter(
      (one) => one["~contract"],
    );
    expect(Object.keys(pathItems)).toHaveLength(resources.length);
    let tried = 0;
    for (const [key, { get }] of Object.entries(pathItems)) {
      const resource = resources.find(
        (one) => get.summary === `List ${one["~contract"].spec.name}`,
      );
      for (const { $ref } of get.parameters) {
        const parameter = parameters[$ref.split("/").at(-1)];
        const { example, schema } = parameter;
        const choices = (
          schema.items?.enum ??
          schema.items?.examples ??
          []
        ).map((choice) => [choice]);
        // A field of a relation is accepted only beside its include.
        const { include } = resource["~contract"].spec;
        const beside =
          include && parameter.name.startsWith("fields")
            ? `&include=${include}`
            : "";
        for (const value of [
          example,
          schema.minimum,
          schema.maximum,
          ...choices,
        ]) {
          if (value === undefined) continue;
          const search = serialize(parameter, value);
          expect(
            check(`${$ref.split("/").at(-1)}/schema`, value, "parameters"),
            search,
          ).toBeNull();
          // The slice passes over `require`, which one parameter alone may not meet.
          expect(resource["~slice"].owns(parameter.name)).toBe(true);
          expect(
            resource["~slice"].read(search + beside).ignored,
            `${key} ${search}`,
          ).toEqual([]);
          tried++;
        }
        if (parameter.required)
          expect(
            resource.parse(serialize(parameter, example)).error,
          ).toBeNull();
        if (schema.maximum)
          expect(
            resource.parse(serialize(parameter, schema.maximum + 1)).error.name,
          ).toBe("LimitError");
      }
    }
    expect(tried).toBeGreaterThan(20);
  });

  test("real pages and errors fit their schemas", async () => {
    const { bookMemory } = await import(made.path("generated/book.db.ts"));
    const authors = BOOKS.map(({ id, author }) => ({
      ...author,
      id: `00000000-0000-4000-8000-00000000000${id}`,
      joinedAt: "2020-01-01T00:00:00Z",
    }));
    const books = BOOKS.map((book, at) => ({
      ...book,
      authorId: authors[at].id,
    }));
    const list = (query) =>
      bookMemory.list({ ...query, include: ["author", "reviews"] }, books, {
        related: { Author: authors, Review: [] },
      });
    const whole = list({ limit: 4, count: true });
    const sparse = list({ fields: ["/author/born"] });
    expect(check("Book.Page", whole)).toBeNull();
    expect(check("Book.SparsePage", whole)).toBeNull();
    expect(check("Book.SparsePage", sparse)).toBeNull();
    expect(check("Book.Page", sparse)).not.toBeNull();

    const { ignored } = generated.book.parse("limit=0&sort=x&page[size]=999", {
      lenient: true,
    });
    expect(check("Query.Problem", ignored[0])).toBeNull();
    if (style === "jsonapi")
      expect(
        check("Query.JsonApiErrors", generated.toJsonApiErrors(ignored)),
      ).toBeNull();
  });
});
