import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../../support/harness.js";
import { database, ENGINES } from "./databases.js";
import { shop } from "./shop.js";
import {
  edit,
  errorsOf,
  pull,
  relationsOf,
  schemaOf,
  verify,
} from "./steps.js";

function rename(schema, from, to) {
  const renamed = (name) => (name === from ? to : name);
  schema.properties = Object.fromEntries(
    Object.entries(schema.properties).map(([name, at]) => [renamed(name), at]),
  );
  schema.required = schema.required.map(renamed);
  schema["x-ordery"].include &&= schema["x-ordery"].include.map(renamed);
}

function editAlbum(album) {
  album.description = "What we sell";
  album.properties.title.description = "As on the sleeve";
  album.properties.price["x-ordery"] = { hidden: true };
  album["x-ordery"].sort = ["/title", "/released_at"];
  album["x-ordery"].filter = ["/title", "/format"];
  rename(album, "artist", "performer");
  rename(album, "tracks", "songs");
  delete album.properties.songs["x-ordery"].filter;
  delete album.properties.tags;
}

describe.each(ENGINES)("a second pull on %s", (engine) => {
  async function edited() {
    const db = await database(engine, shop(engine));
    const made = project();
    await pull(made, db, "--relations");
    edit(made, "album", editAlbum);
    const tag = made.read("schemas/tag.schema.json");
    made.write({
      "schemas/tag.schema.json": tag
        .replace(`"label": {`, `// Shown as a chip.\n    "label":   {`)
        .replaceAll("\n", "\r\n"),
    });
    return { db, made, before: made.files("schemas") };
  }

  test("touches no file of an unchanged database", async () => {
    const { db, made, before } = await edited();
    const times = () =>
      Object.keys(before).map(
        (file) => statSync(made.path("schemas", file)).mtimeMs,
      );
    const written = times();
    expect(await pull(made, db, "--relations")).toContain("up to date");
    expect(await pull(made, db)).toContain("up to date");
    expect(made.files("schemas")).toEqual(before);
    expect(times()).toEqual(written);
  });

  test("changes only what a migration did, and keeps the user's edits", async () => {
    const { db, made, before } = await edited();
    const expected = schemaOf(made, "album");
    await db.exec(`
      ALTER TABLE album ADD COLUMN minutes integer;
      ALTER TABLE album DROP COLUMN released_at;
      ALTER TABLE tag ADD COLUMN colour varchar(9);
      CREATE TABLE review (review_id integer PRIMARY KEY, album_id integer, FOREIGN KEY (album_id) REFERENCES album (album_id))`);
    const out = await pull(made, db);
    expect(out).toContain(
      "updated  schemas/album.schema.json: removed released_at, added minutes, added reviews",
    );

    const after = made.files("schemas");
    expect(
      Object.keys(after).filter((file) => after[file] !== before[file]),
    ).toEqual(["album", "review", "tag"].map((name) => `${name}.schema.json`));
    const album = schemaOf(made, "album");
    delete expected.properties.released_at;
    expect(album.properties).toEqual({
      ...expected.properties,
      minutes: { type: ["integer", "null"] },
      reviews: expect.objectContaining({
        items: { $ref: "review.schema.json" },
      }),
    });
    expect(album.description).toBe("What we sell");
    expect(album["x-ordery"]).toEqual({
      ...expected["x-ordery"],
      sort: ["/title"],
    });
    expect(after["tag.schema.json"]).toContain(
      `    // Shown as a chip.\r\n    "label":   { "type": "string" },\r\n    "colour": { "type": ["string", "null"] },\r\n`,
    );
    expect(errorsOf(await verify(made, db))).toEqual([]);
    expect(await pull(made, db)).toContain("up to date");
  });

  test("keeps a hidden column hidden under a new name", async () => {
    const { db, made } = await edited();
    await db.exec("ALTER TABLE album RENAME COLUMN price TO cost");
    expect(await pull(made, db)).toContain("hid cost");
    expect(schemaOf(made, "album").properties.cost["x-ordery"].hidden).toBe(
      true,
    );
  });

  test("sets aside the file of a dropped table, and drops the relations to it", async () => {
    const { db, made, before } = await edited();
    await db.exec("DROP VIEW listing; DROP TABLE track");
    expect(await pull(made, db)).toContain(
      "dropped  schemas/track.schema.json",
    );
    expect(made.read("schemas/track.schema.json.dropped")).toBe(
      before["track.schema.json"],
    );
    expect(relationsOf(schemaOf(made, "album"))).toEqual(["performer"]);
    expect(await verify(made, db)).toEqual([]);
  });

  test("leaves a schema that was written by hand", async () => {
    const db = await database(engine, shop(engine));
    const own = "type: object\nproperties:\n  tag_id: { type: integer }\n";
    const made = project({ "schemas/tag.yaml": own });
    expect(await pull(made, db)).toContain(
      "tag: schemas/tag.yaml was not written by pull",
    );
    expect(made.read("schemas/tag.yaml")).toBe(own);
    expect(made.has("schemas/tag.schema.json")).toBe(false);
  });

  // SQLite cannot alter a column.
  if (engine === "sqlite") return;
  test("follows a column's type, nullability and members", async () => {
    const { db, made } = await edited();
    await db.exec(
      engine === "postgres"
        ? `DROP VIEW listing; ALTER TABLE album ALTER title DROP NOT NULL, ALTER price TYPE integer;
           ALTER TYPE album_format ADD VALUE 'tape' BEFORE 'cd'`
        : `ALTER TABLE album MODIFY title varchar(80), MODIFY price integer,
           MODIFY format enum('vinyl', 'tape', 'cd', 'download')`,
    );
    await pull(made, db);
    const { title, price, format } = schemaOf(made, "album").properties;
    expect(title).toEqual({
      type: ["string", "null"],
      description: "As on the sleeve",
    });
    expect(price).toEqual({
      type: ["integer", "null"],
      "x-ordery": { hidden: true },
    });
    expect(format.enum).toEqual(["vinyl", "tape", "cd", "download", null]);
    expect(await verify(made, db)).toEqual([]);
  });
});
