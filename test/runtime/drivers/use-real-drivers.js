// Runs before the engine suite, and puts the real drivers in the place of its own.

import { SQL_DRIVERS } from "../engines/drivers.js";
import { MONGO_STORES } from "../engines/mongo-stores.js";
import { REAL_DRIVERS } from "./open.js";

for (const name of Object.keys(SQL_DRIVERS)) delete SQL_DRIVERS[name];
Object.assign(SQL_DRIVERS, REAL_DRIVERS);
delete MONGO_STORES.MongoDB;
