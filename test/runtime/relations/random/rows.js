// Rows with nil and dangling foreign keys, empty relations, and a junction that repeats itself.

import { WORLD } from "./world.js";

const MOST_TRACKS_OF_AN_ALBUM = 6;

function randomValue({ pool, nullable }, random) {
  return nullable && random.chance(0.2) ? null : random.pick(pool);
}

const randomMembers = (fields, random) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [
      name,
      randomValue(field, random),
    ]),
  );

export function randomRow(name, random) {
  const { fields, lists = {}, maps = {} } = WORLD[name];
  const row = randomMembers(fields, random);
  const orNil = (value) => (random.chance(0.15) ? null : value);
  for (const [list, members] of Object.entries(lists))
    row[list] = orNil(random.list(0, 3, () => randomMembers(members, random)));
  for (const [map, { keys, pool }] of Object.entries(maps)) {
    const some = keys.filter(() => random.chance(0.6));
    row[map] = orNil(
      Object.fromEntries(some.map((key) => [key, random.pick(pool)])),
    );
  }
  return row;
}

/** Rows by resource name, and the junction's by its table's. */
export function randomRows(random) {
  const keyed = (name, keys) =>
    keys
      .map((key) => [random.between(0, 99), key])
      .sort(([a], [b]) => a - b)
      .map(([, key]) => ({ ...randomRow(name, random), ...key }));
  const ids = (length) => Array.from({ length }, (_, at) => ({ id: at + 1 }));
  const labels = ["eu", "us"].flatMap((region) =>
    [1, 2, 3].map((no) => ({ region, no })),
  );
  const codes = WORLD.Playlist.fields.code.pool;
  const Track = keyed("Track", ids(26));
  const held = new Map();
  for (const track of Track) {
    held.set(track.albumid, (held.get(track.albumid) ?? 0) + 1);
    if (held.get(track.albumid) > MOST_TRACKS_OF_AN_ALBUM) track.albumid = null;
  }
  const links = random.list(36, 36, () => ({
    playlist_code: random.pick([...codes.slice(1), "gone"]),
    track_id: random.between(1, 28),
  }));
  return {
    Label: keyed("Label", labels),
    Artist: keyed("Artist", ids(11)),
    Album: keyed("Album", ids(14)),
    Track,
    Playlist: keyed(
      "Playlist",
      codes.map((code) => ({ code })),
    ),
    playlist_track: [...links, ...links.slice(0, 6)],
  };
}
