// Runs before the ORM suite, so that one run has all three engines.

import { openSqlJs, SQL_DRIVERS } from "../engines/drivers.js";

SQL_DRIVERS["sql.js"] = openSqlJs;
