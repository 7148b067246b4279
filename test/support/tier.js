// `npm test` is the quick tier. `npm run test:full` adds the slow files and lengthens the random runs.

export const FULL = process.env.ORDERY_TEST_FULL === "1";

/** How many times a random test runs. `RUNS` in the environment overrides both tiers. */
export const runs = (quick, long) =>
  Number(process.env.RUNS ?? (FULL ? long : quick));
