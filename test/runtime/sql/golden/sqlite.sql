-- Book: ?
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`, CASE typeof(`book`.`price`) WHEN 'integer' THEN CAST(`book`.`price` AS TEXT) ELSE `book`.`price` END AS `price`, `book`.`genre` AS `genre`, CASE typeof(`book`.`rating`) WHEN 'integer' THEN CAST(`book`.`rating` AS TEXT) ELSE `book`.`rating` END AS `rating`, `book`.`in_stock` AS `in_stock`, `book`.`published_on` AS `published_on`, `book`.`tags` AS `tags`, `book`.`author_id` AS `author_id`, CAST((SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) AS TEXT) AS `ordery_aggregate_0`
  FROM `book`
  ORDER BY `book`.`id` ASC LIMIT 21;

-- Book: ?fields=/id,/title&sort=/price:desc&limit=5&offset=10&count=true
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`, CASE typeof(`book`.`price`) WHEN 'integer' THEN CAST(`book`.`price` AS TEXT) ELSE `book`.`price` END AS `cursor_2`
  FROM `book`
  ORDER BY `book`.`price` DESC, `book`.`id` DESC LIMIT 6 OFFSET 10;
SELECT COUNT(*) AS `count`
  FROM `book`;

-- Book: ?fields=/id,/title&filter=/price between 5,20 and /genre in ["sf","crime"]
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  WHERE `book`.`price` >= ? AND `book`.`price` <= ? AND `book`.`genre` IN (?, ?)
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [5,20,"sf","crime"]

-- Book: ?fields=/id,/title&filter=not (/rating gte 4 or /inStock eq false)
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  WHERE (`book`.`rating` >= ?) IS NOT 1 AND (`book`.`in_stock` = 0) IS NOT 1
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&filter=/title ilike "the *" and /tags hasAny ["classic","short"]
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  WHERE lower(`book`.`title`) GLOB ? AND (SELECT COUNT(*)
  FROM (SELECT CASE json_type(`book`.`tags`, '$') WHEN 'array' THEN json_extract(`book`.`tags`, '$') END AS ordery_array), json_each(ordery_array) AS ordery_items
  WHERE ordery_items.value IN (?, ?)) >= 1
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with ["the *","classic","short"]

-- Book: ?fields=/id,/title&search=dune
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  WHERE (replace(replace(replace(replace(replace(replace(replace(replace(CASE WHEN `book`.`title` GLOB '*[̀-ͯ]*' THEN (WITH RECURSIVE ordery_fold (ordery_text, ordery_code) AS (SELECT `book`.`title`, 768
  UNION ALL SELECT replace(ordery_text, char(ordery_code), ''), ordery_code + 1
  FROM ordery_fold
  WHERE ordery_code <= 879) SELECT ordery_text
  FROM ordery_fold
  WHERE ordery_code > 879) ELSE `book`.`title` END, 'Æ', 'ae'), 'æ', 'ae'), 'Ǣ', 'ae'), 'ǣ', 'ae'), 'Ǽ', 'ae'), 'ǽ', 'ae'), 'Œ', 'oe'), 'œ', 'oe') GLOB ? OR `book`.`author_id` IN (SELECT `ordery_1`.`id`
  FROM `author` AS `ordery_1`
  WHERE replace(replace(replace(replace(replace(replace(replace(replace(CASE WHEN `ordery_1`.`name` GLOB '*[̀-ͯ]*' THEN (WITH RECURSIVE ordery_fold (ordery_text, ordery_code) AS (SELECT `ordery_1`.`name`, 768
  UNION ALL SELECT replace(ordery_text, char(ordery_code), ''), ordery_code + 1
  FROM ordery_fold
  WHERE ordery_code <= 879) SELECT ordery_text
  FROM ordery_fold
  WHERE ordery_code > 879) ELSE `ordery_1`.`name` END, 'Æ', 'ae'), 'æ', 'ae'), 'Ǣ', 'ae'), 'ǣ', 'ae'), 'Ǽ', 'ae'), 'ǽ', 'ae'), 'Œ', 'oe'), 'œ', 'oe') GLOB ?))
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with ["*[DdÐðĎ-đḊ-ḓ][UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][NnÑñŃ-ňŊŋǸǹṄ-ṋ][EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ]*","*[DdÐðĎ-đḊ-ḓ][UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][NnÑñŃ-ňŊŋǸǹṄ-ṋ][EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ]*"]

-- Book: ?fields=/id,/title&sort=/title&after=c1_WyJEdW5lIiwxXQ0c71ld2
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM (SELECT `book`.`id`, `book`.`title`
  FROM `book`
  WHERE `book`.`title` = ? AND `book`.`id` > ?
  UNION ALL SELECT `book`.`id`, `book`.`title`
  FROM `book`
  WHERE `book`.`title` > ?
  ORDER BY `book`.`title` ASC, `book`.`id` ASC LIMIT 21) AS `book`
  ORDER BY `book`.`title` ASC, `book`.`id` ASC LIMIT 21;
-- with ["Dune",1,"Dune"]

-- Book: ?fields=/id,/title&sort=/rating:desc&after=c1_WzQuNSwyXQ0nqw8i1
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`, CASE typeof(`book`.`rating`) WHEN 'integer' THEN CAST(`book`.`rating` AS TEXT) ELSE `book`.`rating` END AS `cursor_4`
  FROM (SELECT `book`.`id`, `book`.`title`, `book`.`rating`
  FROM `book`
  WHERE `book`.`rating` = ? AND `book`.`id` < ?
  UNION ALL SELECT `book`.`id`, `book`.`title`, `book`.`rating`
  FROM `book`
  WHERE `book`.`rating` < ?
  UNION ALL SELECT `book`.`id`, `book`.`title`, `book`.`rating`
  FROM `book`
  WHERE `book`.`rating` IS NULL
  ORDER BY `book`.`rating` DESC NULLS LAST, `book`.`id` DESC LIMIT 21) AS `book`
  ORDER BY `book`.`rating` DESC NULLS LAST, `book`.`id` DESC LIMIT 21;
-- with [4.5,2,4.5]

-- Book: ?fields=/id,/title&sort=/author/name&filter=/author/born lt 1950
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`, `ordery_1`.`name` AS `cursor_11`
  FROM `book`
  JOIN `author` AS `ordery_1` ON `ordery_1`.`id` = `book`.`author_id`
  WHERE `book`.`author_id` IN (SELECT `ordery_2`.`id`
  FROM `author` AS `ordery_2`
  WHERE `ordery_2`.`born` < ?)
  ORDER BY `ordery_1`.`name` ASC, `book`.`id` ASC LIMIT 21;
-- with [1950]

-- Book: ?fields=/id,/title&filter=/reviews some (/stars gte 4)
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  WHERE EXISTS (SELECT 1
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id` AND `ordery_1`.`stars` >= ?)
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&sort=/reviewCount:desc
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`, CAST((SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) AS TEXT) AS `cursor_9`
  FROM `book`
  ORDER BY (SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) DESC, `book`.`id` DESC LIMIT 21;

-- Book: ?fields=/id,/title&facets=/genre
SELECT CAST(`book`.`id` AS TEXT) AS `id`, `book`.`title` AS `title`
  FROM `book`
  ORDER BY `book`.`id` ASC LIMIT 21;
SELECT MIN(ordery_values.orderyvalue) AS orderyvalue, SUM(ordery_values.orderycount) AS orderycount, MAX(ordery_values.orderykept) AS orderykept
  FROM (SELECT `book`.`genre` AS orderykey, `book`.`genre` AS orderyvalue, CASE WHEN `book`.`genre` IS NULL THEN 1 ELSE 0 END AS orderykept, COUNT(*) AS orderycount
  FROM `book`
  GROUP BY `book`.`genre`) AS ordery_values
  GROUP BY ordery_values.orderykey
  ORDER BY MAX(ordery_values.orderykept) DESC, SUM(ordery_values.orderycount) DESC, ordery_values.orderykey LIMIT 107;

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /placedAt eq "2025-03-10"
SELECT CAST(`orders`.`id` AS TEXT) AS `id`, (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) AS `cursor_4`
  FROM `orders`
  WHERE `orders`.`customer_id` = ? AND (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) >= ? AND (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) < ?
  ORDER BY (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) DESC, `orders`.`id` DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f","2025-03-10T00:00:00.000000Z","2025-03-11T00:00:00.000000Z"]

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /lines every (/quantity gt 1)
SELECT CAST(`orders`.`id` AS TEXT) AS `id`, (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) AS `cursor_4`
  FROM `orders`
  WHERE `orders`.`customer_id` = ? AND (SELECT COUNT(*)
  FROM json_each(CASE json_type(`orders`.`lines`, '$') WHEN 'array' THEN json_extract(`orders`.`lines`, '$') END) AS `ordery_1`
  WHERE (CAST(json_extract(`ordery_1`.`value`, '$."quantity"') AS INTEGER) > ?) IS NOT 1) = 0
  ORDER BY (strftime('%Y-%m-%dT%H:%M:%S', upper(substr(`orders`.`placed_at`, 1, 19) || ltrim(substr(`orders`.`placed_at`, 20), '.0123456789'))) || substr(printf('%.6fZ', '0' || substr(`orders`.`placed_at`, 20, 7)), 2)) DESC, `orders`.`id` DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f",1]
