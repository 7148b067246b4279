import { runs } from "../../support/tier.js";
import { holds as holdsFor } from "../query-string/text.js";

/** There are many of these properties, so the quick tier runs each only a few times. */
export const holds = (arbitraries, check) =>
  holdsFor(arbitraries, check, runs(25, 600));
