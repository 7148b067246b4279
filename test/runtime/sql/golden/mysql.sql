-- Book: ?
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`, CAST(`book`.`price` AS CHAR) AS `price`, CAST(`book`.`genre` AS CHAR) AS `genre`, CAST(`book`.`rating` AS CHAR) AS `rating`, IF(CHARSET(`book`.`in_stock`) = 'binary' OR CONCAT(`book`.`in_stock`) IN ('0', '1') OR `book`.`in_stock` IS NULL, `book`.`in_stock` + 0, 1e+300) AS `in_stock`, CAST(`book`.`published_on` AS CHAR) AS `published_on`, CAST(`book`.`tags` AS CHAR) AS `tags`, CAST(`book`.`author_id` AS CHAR) AS `author_id`, CAST((SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) AS CHAR) AS `ordery_aggregate_0`
  FROM `book`
  ORDER BY `book`.`id` ASC LIMIT 21;

-- Book: ?fields=/id,/title&sort=/price:desc&limit=5&offset=10&count=true
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`, IF(CAST(`book`.`price` + 0 AS CHAR) + 0e0 = `book`.`price` + 0e0, CAST(`book`.`price` + 0 AS CHAR), CAST(`book`.`price` + 0e0 AS CHAR)) AS `cursor_2`
  FROM `book`
  ORDER BY `book`.`price` DESC, `book`.`id` DESC LIMIT 6 OFFSET 10;
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ COUNT(*) AS `count`
  FROM `book`;

-- Book: ?fields=/id,/title&filter=/price between 5,20 and /genre in ["sf","crime"]
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE `book`.`price` >= CAST(? AS DECIMAL(65, 30)) AND `book`.`price` <= CAST(? AS DECIMAL(65, 30)) AND `book`.`genre` IN (?, ?)
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [5,20,"sf","crime"]

-- Book: ?fields=/id,/title&filter=not (/rating gte 4 or /inStock eq false)
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE (`book`.`rating` >= CAST(? AS DECIMAL(65, 30))) IS NOT TRUE AND (`book`.`in_stock` = 0) IS NOT TRUE
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&filter=/title ilike "the *" and /tags hasAny ["classic","short"]
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE LOWER(CONVERT(`book`.`title` USING utf8mb4)) COLLATE utf8mb4_bin LIKE LOWER(CONVERT(? USING utf8mb4)) COLLATE utf8mb4_bin ESCAPE '!' AND (SELECT COUNT(*)
  FROM JSON_TABLE(IF(JSON_TYPE(`book`.`tags`) = 'ARRAY', `book`.`tags`, NULL), '$[*]' COLUMNS (ordery_item JSON PATH '$')) AS ordery_items
  WHERE CAST(IF(JSON_TYPE(ordery_item) = 'NULL', NULL, JSON_UNQUOTE(ordery_item)) AS BINARY) IN (?, ?)) >= 1
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with ["the %","classic","short"]

-- Book: ?fields=/id,/title&search=dune
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE (CONVERT(`book`.`title` USING utf8mb4) COLLATE utf8mb4_bin REGEXP CONVERT(? USING utf8mb4) COLLATE utf8mb4_bin OR EXISTS (SELECT 1
  FROM `author` AS `ordery_1`
  WHERE `ordery_1`.`id` = `book`.`author_id` AND CONVERT(`ordery_1`.`name` USING utf8mb4) COLLATE utf8mb4_bin REGEXP CONVERT(? USING utf8mb4) COLLATE utf8mb4_bin))
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with ["[DdÐðĎ-đḊ-ḓ][̀-ͯ]*[UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][̀-ͯ]*[NnÑñŃ-ňŊŋǸǹṄ-ṋ][̀-ͯ]*[EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ][̀-ͯ]*","[DdÐðĎ-đḊ-ḓ][̀-ͯ]*[UuÙ-Üù-üŨ-ųƯưǓ-ǜȔ-ȗṲ-ṻỤ-ự][̀-ͯ]*[NnÑñŃ-ňŊŋǸǹṄ-ṋ][̀-ͯ]*[EeÈ-Ëè-ëĒ-ěȄ-ȇȨȩḔ-ḝẸ-ệ][̀-ͯ]*"]

-- Book: ?fields=/id,/title&sort=/title&after=c1_WyJEdW5lIiwxXQ0c71ld2
/*M! SET STATEMENT time_zone = '+00:00', max_sort_length = GREATEST(@@max_sort_length, 8192) FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(max_sort_length = 8192) */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE (`book`.`title` = ? AND `book`.`id` > CAST(? AS SIGNED) OR `book`.`title` > ?)
  ORDER BY `book`.`title` ASC, `book`.`id` ASC LIMIT 21;
-- with ["Dune",1,"Dune"]

-- Book: ?fields=/id,/title&sort=/rating:desc&after=c1_WzQuNSwyXQ0nqw8i1
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`, IF(CAST(`book`.`rating` + 0 AS CHAR) + 0e0 = `book`.`rating` + 0e0, CAST(`book`.`rating` + 0 AS CHAR), CAST(`book`.`rating` + 0e0 AS CHAR)) AS `cursor_4`
  FROM `book`
  WHERE (`book`.`rating` = CAST(? AS DECIMAL(65, 30)) AND `book`.`id` < CAST(? AS SIGNED) OR `book`.`rating` < CAST(? AS DECIMAL(65, 30)) OR `book`.`rating` IS NULL)
  ORDER BY `book`.`rating` DESC, `book`.`id` DESC LIMIT 21;
-- with [4.5,2,4.5]

-- Book: ?fields=/id,/title&sort=/author/name&filter=/author/born lt 1950
/*M! SET STATEMENT time_zone = '+00:00', max_sort_length = GREATEST(@@max_sort_length, 8192) FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') SET_VAR(max_sort_length = 8192) */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`, CAST(`ordery_1`.`name` AS CHAR) AS `cursor_11`
  FROM `book`
  JOIN `author` AS `ordery_1` ON `ordery_1`.`id` = `book`.`author_id`
  WHERE EXISTS (SELECT 1
  FROM `author` AS `ordery_2`
  WHERE `ordery_2`.`id` = `book`.`author_id` AND `ordery_2`.`born` < CAST(? AS SIGNED)) AND `ordery_1`.`name` IN (SELECT *
  FROM (SELECT `ordery_1`.`name`
  FROM `book`
  JOIN `author` AS `ordery_1` ON `ordery_1`.`id` = `book`.`author_id`
  WHERE EXISTS (SELECT 1
  FROM `author` AS `ordery_2`
  WHERE `ordery_2`.`id` = `book`.`author_id` AND `ordery_2`.`born` < CAST(? AS SIGNED))
  ORDER BY `ordery_1`.`name` LIMIT 21) AS ordery_leading)
  ORDER BY `ordery_1`.`name` ASC, `book`.`id` ASC LIMIT 21;
-- with [1950,1950]

-- Book: ?fields=/id,/title&filter=/reviews some (/stars gte 4)
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  WHERE EXISTS (SELECT 1
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id` AND `ordery_1`.`stars` >= CAST(? AS SIGNED))
  ORDER BY `book`.`id` ASC LIMIT 21;
-- with [4]

-- Book: ?fields=/id,/title&sort=/reviewCount:desc
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`, CAST((SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) AS CHAR) AS `cursor_9`
  FROM `book`
  ORDER BY (SELECT COUNT(*)
  FROM `review` AS `ordery_1`
  WHERE `book`.`id` = `ordery_1`.`book_id`) DESC, `book`.`id` DESC LIMIT 21;

-- Book: ?fields=/id,/title&facets=/genre
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`book`.`id` AS CHAR) AS `id`, CAST(`book`.`title` AS CHAR) AS `title`
  FROM `book`
  ORDER BY `book`.`id` ASC LIMIT 21;
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ MIN(ordery_values.orderyvalue) AS orderyvalue, SUM(ordery_values.orderycount) AS orderycount, MAX(ordery_values.orderykept) AS orderykept
  FROM (SELECT CONCAT(`book`.`genre`) AS orderykey, CAST(`book`.`genre` AS CHAR) AS orderyvalue, CASE WHEN `book`.`genre` IS NULL THEN 1 ELSE 0 END AS orderykept, COUNT(*) AS orderycount
  FROM `book`
  GROUP BY `book`.`genre`) AS ordery_values
  GROUP BY ordery_values.orderykey
  ORDER BY MAX(ordery_values.orderykept) DESC, SUM(ordery_values.orderycount) DESC, ordery_values.orderykey LIMIT 107;

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /placedAt eq "2025-03-10"
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`orders`.`id` AS CHAR) AS `id`, CAST(`orders`.`placed_at` AS CHAR) AS `cursor_4`
  FROM `orders`
  WHERE `orders`.`customer_id` = ? AND `orders`.`placed_at` >= CAST(? AS DATETIME(6)) AND `orders`.`placed_at` < CAST(? AS DATETIME(6))
  ORDER BY `orders`.`placed_at` DESC, `orders`.`id` DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f","2025-03-10 00:00:00.000000","2025-03-11 00:00:00.000000"]

-- Order: ?fields=/id&filter=/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f" and /lines every (/quantity gt 1)
/*M! SET STATEMENT time_zone = '+00:00' FOR */ SELECT /*+ SET_VAR(time_zone = '+00:00') */ CAST(`orders`.`id` AS CHAR) AS `id`, CAST(`orders`.`placed_at` AS CHAR) AS `cursor_4`
  FROM `orders`
  WHERE `orders`.`customer_id` = ? AND (SELECT COUNT(*)
  FROM JSON_TABLE(IF(JSON_TYPE(`orders`.`lines`) = 'ARRAY', `orders`.`lines`, NULL), '$[*]' COLUMNS (value JSON PATH '$')) AS `ordery_1`
  WHERE (CAST(IF(JSON_TYPE(JSON_EXTRACT(`ordery_1`.`value`, '$."quantity"')) = 'NULL', NULL, JSON_UNQUOTE(JSON_EXTRACT(`ordery_1`.`value`, '$."quantity"'))) AS DECIMAL(65, 0)) > CAST(? AS SIGNED)) IS NOT TRUE) = 0
  ORDER BY `orders`.`placed_at` DESC, `orders`.`id` DESC LIMIT 26;
-- with ["0a1b2c3d-0000-4000-8000-00000000000f",1]
