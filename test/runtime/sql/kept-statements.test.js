import { expect, it } from "vitest";
import { fromSqlite } from "../../../templates/db/drivers.js";

function database() {
  const compiled = [];
  const prepare = (text) => {
    compiled.push(text);
    return {
      all(value) {
        if (value === "bad") throw new Error("The statement failed.");
        return [{ text, value }];
      },
    };
  };
  return { compiled, prepare };
}

it("compiles a statement again only once 32 others have come after it", () => {
  const db = database();
  const run = (text, value = "a") => fromSqlite(db)(text, [value]);
  run("first");
  for (let other = 0; other < 31; other++) run(`other ${other}`);
  expect(run("first", "b")).toEqual([{ text: "first", value: "b" }]);
  expect(db.compiled).toHaveLength(32);
  run("one more");
  run("first");
  run("other 0");
  expect(db.compiled.slice(32)).toEqual(["one more", "other 0"]);
});

it("keeps no statement that has failed, has an offset or is another database's", () => {
  const [db, other] = [database(), database()];
  const run = fromSqlite(db);
  run("plain", ["a"]);
  expect(() => run("plain", ["bad"])).toThrow("failed");
  for (const text of ["plain", "a OFFSET 1", "a OFFSET 1"]) run(text, ["a"]);
  expect(db.compiled).toEqual(["plain", "plain", "a OFFSET 1", "a OFFSET 1"]);
  fromSqlite(other)("plain", ["a"]);
  expect(other.compiled).toEqual(["plain"]);
});
