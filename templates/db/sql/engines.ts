/** The SQL engines. Whatever differs among them is a `Record` of `SqlEngine`, so the compiler finds it. */
export const SQL_ENGINES = ["postgres", "mysql", "sqlite"] as const;

export type SqlEngine = (typeof SQL_ENGINES)[number];
