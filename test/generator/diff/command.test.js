import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { command } from "../../support/command.js";
import { project } from "../../support/harness.js";
import { record, ROOT } from "../../support/project.js";
import { FULL } from "../../support/tier.js";

const TITLED = record({ title: { type: "string" } });
const BARE = record();

function git(made, ...args) {
  const settings = [
    "user.name=Test",
    "user.email=test@example.com",
    "commit.gpgsign=false",
  ];
  const all = [...settings.flatMap((one) => ["-c", one]), ...args];
  return execFileSync("git", all, {
    cwd: made.dir,
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** A project whose branch main has these files. */
function committed(files, prepare) {
  const made = project({ ".gitignore": "node_modules", ...files });
  prepare?.(made);
  git(made, "init", "--initial-branch=main");
  git(made, "add", ".");
  git(made, "commit", "--message=First");
  return made;
}

async function breaksOf(made, ...args) {
  const { code, out, err } = await command(made, "diff", ...args, "--json");
  expect(err).toBe("");
  const breaks = JSON.parse(out).changes.filter((one) => one.breaks.length > 0);
  expect(code).toBe(breaks.length > 0 ? 1 : 0);
  return breaks.map(({ resource, pointer }) => `${resource}${pointer ?? ""}`);
}

describe("a git ref", () => {
  it("prints what the manual shows, and changes no file", async () => {
    const genre = (...members) => ({ enum: members });
    const made = committed({
      "schemas/book.json": record({
        genre: genre("sf", "crime"),
        price: { type: "number" },
      }),
    });
    expect(await command(made, "diff", "main")).toEqual({
      code: 0,
      out: "Since main: nothing breaks, nothing newly exposed.\n",
      err: "",
    });

    const price = { type: "number", "x-ordery": { sort: false } };
    made.write({
      "schemas/book.json": record({
        genre: genre("sf"),
        price,
        cost: { type: "number" },
      }),
    });
    const before = made.files();
    const { code, out } = await command(made, "diff", "main");
    expect(code).toBe(1);
    expect(readFileSync(join(ROOT, "docs/cli.md"), "utf8")).toContain(
      `\`\`\`text\n${out}\`\`\``,
    );
    expect(made.files()).toEqual(before);

    const { changes } = JSON.parse(
      (await command(made, "diff", "main", "--json")).out,
    );
    expect(changes).toContainEqual({
      resource: "Book",
      pointer: "/cost",
      breaks: [],
      message: "/cost is new.",
    });
    expect(changes).toContainEqual({
      resource: "Book",
      pointer: "/price",
      breaks: ["url", "cursor", "types"],
      message: expect.stringMatching(
        /^\/price can no longer be sorted\.\n\?sort=\/price is refused/,
      ),
    });
  });

  it("works in a subfolder, by the config of that time, through a $ref that leaves it", async () => {
    const made = committed({
      "apps/my api/ordery.config.json": {
        inputs: ["old/*.json"],
        resources: { Book: { limit: { max: 500 } } },
      },
      "apps/my api/old/book.json": record({
        size: { $ref: "../../../shared/größe.json" },
      }),
      "shared/größe.json": record({ width: { type: "integer" } }),
    });
    made.write({
      "apps/my api/ordery.config.json": {},
      "apps/my api/schemas/book.json": made.read("apps/my api/old/book.json"),
      "shared/größe.json": BARE,
    });
    made.remove("apps/my api/old");
    expect(await breaksOf({ dir: made.path("apps/my api") }, "HEAD")).toEqual([
      "Book",
      "Book/size/width",
    ]);
  });

  it("takes inputs, --config and --style for both versions", async () => {
    const made = committed({
      "api/book.json": TITLED,
      "etc/gen.json": { inputs: ["../api"] },
    });
    made.write({ "api/book.json": BARE });
    expect(await breaksOf(made, "main", "--config", "etc/gen.json")).toEqual([
      "Book/title",
    ]);
    const { out } = await command(
      made,
      "diff",
      "main",
      made.path("api"),
      "--style",
      "jsonapi",
    );
    expect(out).toContain("?sort=title is refused");
  });

  it("follows a link to the file as it was", async () => {
    const made = committed(
      { "schemas/other.json": BARE, "shared/book.json": TITLED },
      (at) => symlinkSync("../shared/book.json", at.path("schemas/book.json")),
    );
    made.write({ "shared/book.json": BARE });
    expect(await breaksOf(made, "main")).toEqual(["Book/title"]);
  });

  it.runIf(FULL)(
    "runs the modules of that time, with what they imported",
    async () => {
      const title = (code) =>
        `import * as z from "zod";\nexport const title = ${code};`;
      const made = committed({
        "ordery.config.json": { modules: ["src/models.ts"] },
        "src/models.ts": `import * as z from "zod";\nimport { title } from "./title.js";\nexport const BookSchema = z.object({ id: z.int(), title });`,
        "src/title.ts": title("z.string()"),
      });
      made.link("zod");
      made.write({ "src/title.ts": title("z.int()") });
      expect(await breaksOf(made, "main")).toEqual(["Book/title"]);
    },
  );
});

describe("a folder", () => {
  it("of schemas is read by today's config", async () => {
    const made = project({
      "ordery.config.json": {
        resources: {
          Book: { limit: { max: 500 } },
          Shelf: { table: "shelves" },
        },
      },
      "schemas/book.json": BARE,
      "schemas/shelf.json": BARE,
      "v1/book.json": TITLED,
    });
    expect(await breaksOf(made, "v1")).toEqual(["Book/title"]);
  });

  it("with a config is read by its own", async () => {
    const made = project({
      "schemas/book.json": TITLED,
      "copy/ordery.config.json": { style: "jsonapi" },
      "copy/schemas/book.json": TITLED,
      "flat/ordery.config.json": { react: true },
      "flat/book.json": TITLED,
    });
    expect(await breaksOf(made, "copy")).toEqual(["Book"]);
    expect(await breaksOf(made, "flat")).toEqual(["null"]);
  });
});

it("names the cause and its mend where there is no earlier version to read", async () => {
  const made = committed({
    "schemas/book.json": "{ oops",
    "sub/notes.txt": "",
    "v1/notes.txt": "",
  });
  git(made, "tag", "v1");
  made.write({ "schemas/book.json": TITLED, "sub/schemas/book.json": TITLED });
  const vendored = committed({
    "schemas/book.json": { $ref: "../node_modules/api/book.json" },
  });
  vendored.write({ "node_modules/api/book.json": TITLED });
  const sub = { dir: made.path("sub") };
  const before = made.files();
  for (const [where, since, said] of [
    [
      made,
      "mian",
      /^"mian" is neither a git ref nor a folder\.\n {2}Did you mean "main"\?/,
    ],
    [
      made,
      "HEAD~9",
      /^"HEAD~9" is neither a git ref nor a folder\.\n {2}Name a branch/,
    ],
    [made, "./gone", /^There is no folder "\.\/gone"\.\n {2}Name a folder/],
    [made, "v1", /^"v1" is both a git ref and a path\.\n {2}Write v1~0 /],
    [made, "./v1", /^No schema in v1 describes an object\./],
    [made, "main", /^main:schemas\/book\.json:1:3: /],
    [
      sub,
      "main",
      /^At main: There is no schemas\.\n {2}Name a ref that has the schemas/,
    ],
    [
      vendored,
      "main",
      /^At main: The schemas read node_modules\/api\/book\.json, of which only today's/,
    ],
    [
      project(),
      "main",
      /^There is no folder "main", and it cannot be a git ref: this is no git repository\./,
    ],
  ]) {
    const { code, out, err } = await command(where, "diff", since);
    expect(err).toMatch(said);
    expect(err.split("\n")).toHaveLength(5);
    expect({ code, out }).toEqual({ code: 1, out: "" });
  }
  expect(made.files()).toEqual(before);
  expect((await command(made, "diff")).code).toBe(2);
});
