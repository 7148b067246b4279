-- Book: ?
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title", "book"."price"::text AS "price", "book"."genre"::text AS "genre", "book"."rating"::text AS "rating", "book"."in_stock" AS "in_stock", to_json("book"."published_on") #>> '{}' AS "published_on", to_json("book"."tags")::text AS "tags", "book"."author_id"::text AS "author_id", (SELECT COUNT(*)
  FROM "review" AS "ordery_1"
  WHERE "book"."id" = "ordery_1"."book_id")::text AS "ordery_aggregate_0"
  FROM "book"
  ORDER BY "book"."id" ASC LIMIT 21;

-- Book: ?fields=/id,/title&sort=/price:desc&limit=5&offset=10&count=true
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title", "book"."price"::text AS "cursor_2"
  FROM (SELECT "book"."id", "book"."title", "book"."price"
  FROM "book"
  ORDER BY "book"."price" DESC, "book"."id" DESC LIMIT 6 OFFSET 10) AS "book"
  ORDER BY "book"."price" DESC, "book"."id" DESC;
SELECT COUNT(*) AS "count"
  FROM "book";

-- Book: ?fields=/id,/title&filter=/price between 5,20 and /genre in ["sf","crime"]
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE "book"."price" >= $1::bigint AND "book"."price" <= $2::bigint AND "book"."genre" IN ($3, $4)
  ORDER BY "book"."id" ASC LIMIT 21;
-- with [5,20,"sf","crime"]

-- Book: ?fields=/id,/title&filter=not (/rating gte 4 or /inStock eq false)
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE ("book"."rating" >= $1::bigint) IS NOT TRUE AND ("book"."in_stock" = '0') IS NOT TRUE
  ORDER BY "book"."id" ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&filter=/title ilike "the *" and /tags hasAny ["classic","short"]
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE "book"."title"::text COLLATE "default" ILIKE $1 AND "book"."tags"::jsonb @> ANY (ARRAY[$2::text::jsonb, $3::text::jsonb])
  ORDER BY "book"."id" ASC LIMIT 21;
-- with ["the %","[\"classic\"]","[\"short\"]"]

-- Book: ?fields=/id,/title&search=dune
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE ("book"."title"::text COLLATE "default" ~ $1 OR EXISTS (SELECT 1
  FROM "author" AS "ordery_1"
  WHERE "ordery_1"."id" = "book"."author_id" AND "ordery_1"."name"::text COLLATE "default" ~ $2))
  ORDER BY "book"."id" ASC LIMIT 21;
-- with ["[DdÐðĎ-đḊ-ḓ][̀-ͯ]*[UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][̀-ͯ]*[NnÑñŃ-ňŊŋǸǹṄ-ṋ][̀-ͯ]*[EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ][̀-ͯ]*","[DdÐðĎ-đḊ-ḓ][̀-ͯ]*[UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][̀-ͯ]*[NnÑñŃ-ňŊŋǸǹṄ-ṋ][̀-ͯ]*[EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ][̀-ͯ]*"]

-- Book: ?fields=/id,/title&sort=/title&after=c1_WyJEdW5lIiwxXQ0c71ld2
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE ("book"."title"::text, "book"."id") > ($1, $2::bigint)
  ORDER BY "book"."title"::text ASC, "book"."id" ASC LIMIT 21;
-- with ["Dune",1]

-- Book: ?fields=/id,/title&sort=/rating:desc&after=c1_WzQuNSwyXQ0nqw8i1
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title", "book"."rating"::text AS "cursor_4"
  FROM ((SELECT "book"."id", "book"."title", "book"."rating"
  FROM "book"
  WHERE ("book"."rating", "book"."id") < ($1::numeric, $2::bigint)
  ORDER BY "book"."rating" DESC NULLS LAST, "book"."id" DESC LIMIT 21)
  UNION ALL (SELECT "book"."id", "book"."title", "book"."rating"
  FROM "book"
  WHERE "book"."rating" IS NULL
  ORDER BY "book"."rating" DESC NULLS LAST, "book"."id" DESC LIMIT 21)) AS "book"
  ORDER BY "book"."rating" DESC NULLS LAST, "book"."id" DESC LIMIT 21;
-- with [4.5,2]

-- Book: ?fields=/id,/title&sort=/author/name&filter=/author/born lt 1950
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title", "ordery_1"."name"::text AS "cursor_11"
  FROM "book"
  JOIN "author" AS "ordery_1" ON "ordery_1"."id" = "book"."author_id"
  WHERE EXISTS (SELECT 1
  FROM "author" AS "ordery_2"
  WHERE "ordery_2"."id" = "book"."author_id" AND "ordery_2"."born" < $1::bigint)
  ORDER BY "ordery_1"."name"::text ASC, "book"."id" ASC LIMIT 21;
-- with [1950]

-- Book: ?fields=/id,/title&filter=/reviews some (/stars gte 4)
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  WHERE EXISTS (SELECT 1
  FROM "review" AS "ordery_1"
  WHERE "book"."id" = "ordery_1"."book_id" AND "ordery_1"."stars" >= $1::bigint)
  ORDER BY "book"."id" ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&sort=/reviewCount:desc
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title", (SELECT COUNT(*)
  FROM "review" AS "ordery_1"
  WHERE "book"."id" = "ordery_1"."book_id")::text AS "cursor_9"
  FROM (SELECT "book"."id", "book"."title"
  FROM "book"
  ORDER BY (SELECT COUNT(*)
  FROM "review" AS "ordery_1"
  WHERE "book"."id" = "ordery_1"."book_id") DESC, "book"."id" DESC LIMIT 21) AS "book"
  ORDER BY (SELECT COUNT(*)
  FROM "review" AS "ordery_1"
  WHERE "book"."id" = "ordery_1"."book_id") DESC, "book"."id" DESC;

-- Book: ?fields=/id,/title&facets=/genre
SELECT "book"."id"::text AS "id", "book"."title"::text AS "title"
  FROM "book"
  ORDER BY "book"."id" ASC LIMIT 21;
SELECT MIN(ordery_values.orderyvalue) AS orderyvalue, SUM(ordery_values.orderycount) AS orderycount, MAX(ordery_values.orderykept) AS orderykept
  FROM (SELECT "book"."genre"::text AS orderykey, "book"."genre"::text AS orderyvalue, CASE WHEN "book"."genre" IS NULL THEN 1 ELSE 0 END AS orderykept, COUNT(*) AS orderycount
  FROM "book"
  GROUP BY "book"."genre") AS ordery_values
  GROUP BY ordery_values.orderykey
  ORDER BY MAX(ordery_values.orderykept) DESC, SUM(ordery_values.orderycount) DESC, ordery_values.orderykey LIMIT 107;

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /placedAt eq "2025-03-10"
SELECT "orders"."id"::text AS "id", to_json("orders"."placed_at") #>> '{}' AS "cursor_4"
  FROM "orders"
  WHERE "orders"."customer_id" = $1 AND "orders"."placed_at" >= $2 AND "orders"."placed_at" < $3
  ORDER BY "orders"."placed_at" DESC, "orders"."id" DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f","2025-03-10T00:00:00.000Z","2025-03-11T00:00:00.000Z"]

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /lines every (/quantity gt 1)
SELECT "orders"."id"::text AS "id", to_json("orders"."placed_at") #>> '{}' AS "cursor_4"
  FROM "orders"
  WHERE "orders"."customer_id" = $1 AND (SELECT COUNT(*)
  FROM jsonb_array_elements(to_jsonb(NULLIF("orders"."lines"::jsonb, 'null'))) AS "ordery_1" (value)
  WHERE (("ordery_1"."value" ->> 'quantity')::numeric > $2::bigint) IS NOT TRUE) = 0
  ORDER BY "orders"."placed_at" DESC, "orders"."id" DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f",1]
