// What only memory, MongoDB and N1QL have: their options, their refusals, and N1QL's arrays.

import { expect, it } from "vitest";
import { exactMean, exactSum } from "../../../../templates/db/exact-sum.ts";
import { readCondition } from "../../documents/n1ql-model.js";
import { seeded } from "../../engines/random-query.js";
import { Oracle } from "./oracle.js";
import { randomCreditsFilter } from "./requests.js";

export function documentCases(generated, rows) {
  const tracks = (backEnd) => generated("Track", backEnd);
  const fields = ["/id"];

  it("names the rows that memory lacks", () => {
    const list = (filter, related) => () =>
      tracks("Memory").list({ filter, fields }, rows.Track, { related });
    expect(list({ "/album": { eq: null } })).toThrow(
      '/album of Track needs the rows of Album: pass them in the options, as { related: { "Album": rows } }.',
    );
    expect(
      list({ "/playlists": { some: {} } }, { Playlist: rows.Playlist }),
    ).toThrow("needs the rows of playlist_track");
  });

  it("takes the listed rows for a relation to the same resource", () => {
    const query = { filter: { "/pupils": { none: {} } }, fields };
    expect(
      generated("Artist", "Memory").list(query, rows.Artist.values()).data,
    ).toEqual(new Oracle(rows, "Artist", {}).records("Artist", query));
  });

  it("adds decimals exactly", () => {
    expect(exactSum([0.1, 0.2, 1e21, "-0.50", 1e-7, 2n])).toBe(
      "1000000000000000000001.8000001",
    );
    expect(exactSum(["-0.05"])).toBe("-0.05");
    expect(exactMean(["10.00", "30"])).toBe("20");
  });

  it("says when MongoDB's find or pipeline cannot do it", () => {
    const mongodb = tracks("Mongodb");
    expect(() => mongodb.find({ sort: ["/album/title"], fields })).toThrow(
      "MongoDB's find cannot read a related collection. Use pipeline or list.",
    );
    for (const method of ["find", "pipeline", "page"])
      expect(() => mongodb[method]({ include: ["album"] }, [])).toThrow(
        `${method}() cannot include /album`,
      );
    const filter = { "/credits": { some: { "/role": { eq: "bass" } } } };
    expect(JSON.stringify(mongodb.find({ filter, fields }).filter)).toContain(
      "$elemMatch",
    );
  });

  it("filters stored arrays in N1QL as the oracle does", () => {
    const [random, oracle] = [seeded(5), new Oracle(rows, "Track", {})];
    for (let run = 0; run < 100; run++) {
      const filter = randomCreditsFilter(random);
      const { text, values } = tracks("N1ql").where(filter);
      const holds = readCondition(text, values);
      expect(
        rows.Track.filter((row) => holds(row) === true),
        text,
      ).toEqual(
        rows.Track.filter((row) => oracle.matches("Track", row, filter)),
      );
    }
  });

  it.each([
    [{ filter: { "/album/title": { eq: "bo" } }, fields }, "/album"],
    [{ sort: ["/album/title"], fields }, "/album/title"],
    [{ filter: { "/listed": { gt: 1 } }, fields }, "/listed"],
    [{ include: ["album"], fields: ["/album"] }, "/album"],
    [{}, "/listed"],
  ])("refuses another keyspace in N1QL: %j", (query, pointer) =>
    expect(tracks("N1ql").list(query, () => [])).rejects.toThrow(
      `N1QL cannot read ${pointer}, which lies in another keyspace.`,
    ),
  );
}
