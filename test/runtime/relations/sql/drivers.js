import { FULL } from "../../../support/tier.js";
import { ON_SERVERS, SQL_DRIVERS } from "../../engines/drivers.js";

/** Whether this is a tier with time for more than the main cases. */
export const IS_LONG = FULL || ON_SERVERS;

/** PGlite takes seconds to start, so the quick tier has SQLite alone. */
export const DRIVERS = Object.entries(SQL_DRIVERS).filter(
  ([name]) => FULL || name !== "PGlite",
);
