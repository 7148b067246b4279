import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  it,
} from "vitest";
import { inventBooks } from "../../../examples/bookshop/seed.ts";
import { launchChromium } from "./chromium.js";

const books = inventBooks();
const byPrice = (a, b) => a.price - b.price || a.id - b.id;
const pageOf = (rows, number = 0) =>
  rows.slice(number * 20, number * 20 + 20).map(({ id }) => id);

let server, origin, browser, page, errors;

async function startShop(databaseUrl) {
  const child = spawn(
    process.execPath,
    ["--import", "tsx", "examples/bookshop/server.ts"],
    {
      env: { ...process.env, PORT: "0", DATABASE_URL: databaseUrl },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const [said] = await Promise.race([
    once(child.stdout, "data"),
    once(child, "exit"),
  ]);
  return [child, /http:\S+/.exec(said)[0]];
}

beforeAll(async () => {
  [[server, origin], browser] = await Promise.all([
    startShop(""),
    launchChromium(),
  ]);
});
afterAll(async () => {
  server?.kill();
  await browser?.close();
});

async function open(url) {
  const opened = await browser.newPage();
  opened.on(
    "console",
    (message) => message.type() === "error" && errors.push(message.text()),
  );
  opened.on("pageerror", (error) => errors.push(error.message));
  await opened.goto(url);
  return opened;
}

async function shows(ids, on = page) {
  const shown = () =>
    on.$$eval("main[aria-busy=false] tbody tr", (rows) =>
      rows.map((row) => Number(row.dataset.id)),
    );
  await expect.poll(shown).toEqual(ids);
}

const button = (name) => page.getByRole("button", { name, exact: true });

const cells = (field) =>
  page.locator(`td[data-field="${field}"]`).allInnerTexts();

/** The counts that a group of checkboxes shows, by label. */
async function counts(name) {
  const labels = page.getByRole("group", { name }).locator("label");
  const texts = await labels.allTextContents();
  return Object.fromEntries(
    texts.map((text) => /(.*) (\d+)/.exec(text).slice(1)),
  );
}

function tally(rows, valueOf) {
  const values = rows.map(valueOf);
  const countOf = (value) => values.filter((one) => one === value).length;
  return Object.fromEntries(values.map((one) => [one, String(countOf(one))]));
}

describe("the page", () => {
  beforeEach(async () => {
    errors = [];
    page = await open(origin);
    await shows(pageOf(books));
  });
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });

  it("shows the right rows through sort, filter, page, reload, back, forward and a copied link", async () => {
    const sorted = books.toSorted(byPrice);
    const poetry = sorted.filter(({ genre }) => genre === "poetry");
    await button("Price").click();
    await shows(pageOf(sorted));
    await page.getByLabel("poetry").check();
    await shows(pageOf(poetry));
    await button("Next").click();
    await shows(pageOf(poetry, 1));
    await page.reload();
    await shows(pageOf(poetry, 1));
    await shows(pageOf(poetry, 1), await open(page.url()));
    await page.goBack();
    await shows(pageOf(poetry));
    await page.goBack();
    await shows(pageOf(sorted));
    await page.goForward();
    await page.goForward();
    await shows(pageOf(poetry, 1));
    await button("Previous").click();
    await shows(pageOf(poetry));
    await button("Price").click();
    await shows(pageOf(poetry.toReversed()));
    expect(await page.getByRole("status").innerText()).toBe(
      `${poetry.length} found`,
    );
    expect(await page.locator("#url").innerText()).toContain(
      "sort=/price:desc",
    );
    expect(await page.locator("#query").innerText()).toContain(
      '"/genre": { in: ["poetry"] }',
    );
    expect(await page.locator("#sql").innerText()).toContain('"price" DESC');
  });

  it("counts beside each choice, and totals all that match", async () => {
    const poetry = books.filter(({ genre }) => genre === "poetry");
    await page.getByLabel("poetry").check();
    await shows(pageOf(poetry));
    await button(/Show all \d/).click();
    expect(await counts("Genre")).toEqual(tally(books, (row) => row.genre));
    const authors = tally(poetry, ({ author }) => author.name);
    expect(await counts("Author")).toEqual(authors);

    const names = Object.keys(authors).slice(0, 2);
    for (const name of names) await page.getByLabel(name).check();
    const isTheirs = ({ author }) => names.includes(author.name);
    const theirs = poetry.filter(isTheirs);
    await shows(pageOf(theirs));
    expect(await counts("Author")).toEqual(authors);
    expect(await counts("Genre")).toEqual(
      tally(books.filter(isTheirs), (row) => row.genre),
    );
    const total = theirs.reduce((sum, { price }) => sum + price, 0);
    expect(await page.getByText("Total €").innerText()).toBe(
      `Total €${total.toLocaleString("en", { minimumFractionDigits: 2 })}`,
    );
  });

  it("sorts by the author's name, and by the number of reviews", async () => {
    await button("Author").click();
    const byAuthor = books.toSorted(
      (a, b) => a.author.name.localeCompare(b.author.name) || a.id - b.id,
    );
    await shows(pageOf(byAuthor));
    expect(await cells("/author/name")).toEqual(
      byAuthor.slice(0, 20).map(({ author }) => author.name),
    );
    await button("Reviews").click();
    const byReviews = books.toSorted(
      (a, b) => b.reviews.length - a.reviews.length || b.id - a.id,
    );
    await shows(pageOf(byReviews));
    expect(await cells("/reviewCount")).toEqual(
      byReviews.slice(0, 20).map(({ reviews }) => String(reviews.length)),
    );
  });

  it("finds words in any order, in the title or the author, without accents", async () => {
    const found = books.filter(
      ({ title, author }) => /Winter/.test(title) && /Kovač/.test(author.name),
    );
    expect(found.length).toBeGreaterThan(1);
    await page.getByLabel("Search").fill("kovac winter");
    await shows(pageOf(found));
  });

  it("fits a phone, with its filters folded away", async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await page.reload();
    await shows(pageOf(books));
    expect(await page.getByLabel("crime").isVisible()).toBe(false);
    await page.getByText("Filters", { exact: true }).click();
    await page.getByLabel("crime").check();
    await shows(pageOf(books.filter(({ genre }) => genre === "crime")));
    const overflows = await page.$$eval("html, main", (parts) =>
      parts.map((part) => part.scrollWidth - part.clientWidth),
    );
    expect(overflows).toEqual([0, 0]);
  });

  it("says which text it cannot use, and clears that too", async () => {
    await page.getByLabel("Price to").fill("cheap");
    expect(await page.getByRole("alert").innerText()).toContain('"cheap"');
    await button("Clear filters").click();
    await page.getByRole("alert").waitFor({ state: "detached" });
    expect(await page.getByLabel("Price to").inputValue()).toBe("");
  });

  it("filters by each kind of control", async () => {
    await page.getByLabel("Price to").pressSequentially("30.5");
    await page.getByLabel("Price from").fill("10");
    await page.getByLabel("in stock").check();
    await page.getByLabel("signed").check();
    await shows(
      pageOf(
        books.filter(
          (row) =>
            row.price <= 30.5 &&
            row.price >= 10 &&
            row.inStock &&
            row.tags.includes("signed"),
        ),
      ),
    );
    await button("Clear filters").click();
    await shows(pageOf(books));
  });

  it("works by keyboard alone", async () => {
    async function tabTo(name) {
      for (let presses = 0; presses < 40; presses++) {
        await page.keyboard.press("Tab");
        if (
          (await page.evaluate(() => document.activeElement.textContent)) ===
          name
        )
          return;
      }
      throw new Error(`Tab never reached ${name}.`);
    }
    await page.keyboard.press("Tab");
    await page.keyboard.type("o'neil");
    const found = books.filter(({ author }) => author.name.includes("O'Neil"));
    await shows(pageOf(found));
    await tabTo("Skip to the books");
    await page.keyboard.press("Enter");
    await tabTo("Next");
    for (const number of [1, 2]) {
      await page.keyboard.press("Enter");
      await shows(pageOf(found, number));
    }
    await tabTo("Price");
    await page.keyboard.press("Space");
    await shows(pageOf(found.toSorted(byPrice)));
    const box = page.getByLabel("history");
    await box.press("Space");
    await shows(
      pageOf(found.filter((row) => row.genre === "history").sort(byPrice)),
    );
    expect(await box.evaluate((own) => own.matches(":focus"))).toBe(true);
  });

  it("ignores one bad parameter, says so, and keeps what is not its own", async () => {
    await page.goto(
      `${origin}/?utm=a%20b&sort=/prize&filter=/genre+eq+%22sf%22#top`,
    );
    const sf = books.filter(({ genre }) => genre === "sf");
    await shows(pageOf(sf));
    expect(await page.getByRole("alert").innerText()).toContain(
      'Did you mean "/price"?',
    );
    await button("Price").click();
    await shows(pageOf(sf.toSorted(byPrice)));
    await expect
      .poll(() => page.url())
      .toMatch(/\?utm=a%20b&sort=\/price&.*#top$/);
  });

  it("loses none of 200 quick characters, and writes few of them to the history", async () => {
    await page.evaluate(() => {
      const { replaceState } = history;
      window.writes = [];
      history.replaceState = (...values) => {
        window.writes.push(performance.now());
        replaceState.apply(history, values);
      };
    });
    const text = "The quick & brown 100% ".repeat(9).slice(0, 200);
    await page.getByLabel("Search").focus();
    await page.keyboard.type(text);
    expect(await page.getByLabel("Search").inputValue()).toBe(text);
    await expect
      .poll(() => new URL(page.url()).searchParams.get("search"))
      .toBe(text);
    const writes = await page.evaluate(() => window.writes);
    expect(
      Math.max(
        ...writes.map(
          (from) =>
            writes.filter((at) => at >= from && at < from + 30_000).length,
        ),
      ),
    ).toBeLessThan(100);
    await page.getByText("No books match.").waitFor();
    await button("Show all books").click();
    await shows(pageOf(books));
  });

  it("shows that it is loading, then a failure, and recovers", async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route(/\/api\/books/, async (route) => {
      await released;
      await route.fulfill({ status: 503 });
    });
    await button("Price").click();
    await page.getByText("Loading…").waitFor();
    release();
    expect(await page.getByRole("alert").innerText()).toContain("503");
    expect(await page.locator("tbody tr").count()).toBe(0);
    await page.unrouteAll();
    await button("Try again").click();
    await shows(pageOf(books.toSorted(byPrice)));
    expect(errors.splice(0)).toEqual([expect.stringContaining("503")]);
  });
});

describe("the API", () => {
  it("answers a bad parameter with a problem document", async () => {
    const response = await fetch(`${origin}/api/books?sort=/cost`);
    expect([response.status, response.headers.get("content-type")]).toEqual([
      400,
      "application/problem+json",
    ]);
    expect(await response.json()).toMatchObject({
      status: 400,
      code: "nonallowed_field",
      parameter: "sort",
    });
  });

  it.skipIf(!process.env.POSTGRES_URL)(
    "serves the same books from the server at POSTGRES_URL",
    async () => {
      const [child, other] = await startShop(process.env.POSTGRES_URL);
      try {
        for (const base of [origin, other]) {
          const { data } = await (
            await fetch(
              `${base}/api/books?sort=/price&limit=100&include=author`,
            )
          ).json();
          const cheapest = books.toSorted(byPrice).slice(0, 100);
          expect(data).toEqual(
            cheapest.map((one) => ({ ...one, reviews: undefined })),
          );
        }
      } finally {
        child.kill();
      }
    },
  );
});
