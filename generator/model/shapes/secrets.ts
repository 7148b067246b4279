import { split } from "change-case";
import type { Shape } from "../shape.js";

export const NAMED_LIKE_A_SECRET = "named like a secret";

/** Endings after which a name still means a secret, as in `passwordHash`. */
const FORM =
  /(hash|hashed|digest|salt|encrypted|enc|confirm|confirmation|plain|plaintext|value|base|pem|hex|\d)+$/;
const SECRET =
  /(password|passwd|pwd|passphrase|passcode|secret|token|(api|private|secret|access|auth|signing|encryption|master|session)key|(recovery|backup)code)s?$/;
/** Tokens that are no credentials, such as a page's cursor. */
const HARMLESS =
  /(page|paging|pagination|next|prev|previous|continuation|continue|cursor|sync|resume|idempotency|concurrency)tokens?$/;

/** Whether a name says that its value is a secret. The last words decide: `tokenCount` is none. */
export function isSecretName(name: string): boolean {
  const letters = split(name.slice(-100)).join("").toLowerCase();
  const core = letters.replace(FORM, "");
  return SECRET.test(core) && !HARMLESS.test(core);
}

/** Whether the value may be free text, or a list or map of it. */
export function mayHoldSecret(shape: Shape): boolean {
  const shapes = new Set([shape]);
  for (const at of shapes) {
    if (at.kind === "unknown") return true;
    if (at.kind === "scalar" && ["string", "uuid"].includes(at.type)) {
      return true;
    }
    if (at.kind === "union") at.branches.forEach((one) => shapes.add(one));
    if (at.kind === "array") shapes.add(at.items.shape);
    if (at.kind !== "object") continue;
    if (at.rest) shapes.add(at.rest.shape);
    // Some tools write a bare object for a type that they cannot tell, such as `string | null`.
    else if (at.properties.length === 0) return true;
  }
  return false;
}
