// For each run of the ORM suite, the packages here that take the place of the root's.
// The root has the newest Knex and TypeORM.

export const ORM_VERSIONS = {
  oldest: {
    kysely: "kysely-oldest",
    "drizzle-orm": "drizzle-oldest",
    knex: "knex-oldest",
    typeorm: "typeorm-oldest",
  },
  newest: { kysely: "kysely-newest", "drizzle-orm": "drizzle-newest" },
};
