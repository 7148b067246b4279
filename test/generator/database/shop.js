// A record shop with the shapes that real databases have. No table has a key named `id`.

const TYPES = {
  postgres: { instant: "timestamptz", bytes: "bytea", format: "album_format" },
  mysql: {
    instant: "datetime",
    bytes: "blob",
    format: "enum('vinyl', 'cd', 'download') CHARACTER SET utf8mb3",
  },
  sqlite: { instant: "datetime", bytes: "blob", format: "text" },
};

const BEFORE = {
  postgres: "CREATE TYPE album_format AS ENUM ('vinyl', 'cd', 'download');",
};

export function shop(engine) {
  const { instant, bytes, format } = TYPES[engine];
  return `${BEFORE[engine] ?? ""}
    CREATE TABLE artist (artist_id integer PRIMARY KEY, name varchar(80) NOT NULL, portrait ${bytes});
    CREATE TABLE album (
      album_id integer PRIMARY KEY, title varchar(80) NOT NULL, artist_id integer NOT NULL,
      price decimal(8, 2), format ${format}, released_at ${instant},
      FOREIGN KEY (artist_id) REFERENCES artist (artist_id));
    CREATE INDEX album_artist ON album (artist_id);
    CREATE TABLE track (
      number integer NOT NULL, album_id integer NOT NULL, name varchar(80),
      PRIMARY KEY (album_id, number), FOREIGN KEY (album_id) REFERENCES album (album_id));
    CREATE TABLE tag (tag_id integer PRIMARY KEY, label varchar(20) NOT NULL);
    CREATE TABLE album_tag (
      album_id integer NOT NULL, tag_id integer NOT NULL, last_update ${instant}, PRIMARY KEY (album_id, tag_id),
      FOREIGN KEY (album_id) REFERENCES album (album_id), FOREIGN KEY (tag_id) REFERENCES tag (tag_id));
    CREATE INDEX album_tag_tag ON album_tag (tag_id);
    CREATE TABLE staff (
      staff_id integer PRIMARY KEY, manager_id integer, password_hash varchar(80) NOT NULL, "apiKey" varchar(40),
      token_count integer, FOREIGN KEY (manager_id) REFERENCES staff (staff_id));
    CREATE INDEX staff_manager ON staff (manager_id);
    CREATE TABLE "Stock Transfer" (
      "Transfer No" integer PRIMARY KEY, "SenderId" integer NOT NULL, "ReceiverId" integer, "Unit Count" integer,
      FOREIGN KEY ("SenderId") REFERENCES staff (staff_id), FOREIGN KEY ("ReceiverId") REFERENCES staff (staff_id));
    CREATE INDEX transfer_sender ON "Stock Transfer" ("SenderId");
    CREATE INDEX transfer_receiver ON "Stock Transfer" ("ReceiverId");
    CREATE VIEW listing AS SELECT album_id AS id, title, name FROM album JOIN track USING (album_id);

    INSERT INTO artist (artist_id, name) VALUES (1, 'Lio'), (2, 'Ana'), (3, 'Ana');
    INSERT INTO album VALUES
      (1, 'Tides', 1, 9.50, 'vinyl', '2020-01-01 10:00:00'), (2, 'Amber', 1, 100, 'download', NULL),
      (3, 'Tides', 2, NULL, 'cd', '2020-01-01 10:00:00'), (4, 'Moss', 2, 25, NULL, '1999-12-31 23:59:59');
    INSERT INTO track VALUES (1, 1, 'Ebb'), (2, 1, 'Flow'), (1, 2, 'Ebb'), (2, 2, NULL), (1, 3, NULL);
    INSERT INTO tag VALUES (1, 'calm'), (2, 'live');
    INSERT INTO album_tag (album_id, tag_id) VALUES (1, 1), (1, 2), (3, 1);
    INSERT INTO staff VALUES (1, NULL, 'x1', NULL, 0), (2, 1, 'x2', 'k', 0), (3, 1, 'x3', NULL, NULL);
    INSERT INTO "Stock Transfer" VALUES (1, 1, 2, 5), (2, 2, NULL, 5), (3, 2, 3, NULL)`;
}
