// A scalar of a page state, with its spellings.

import { writeText } from "../../../templates/query/values.js";
import type { LeafSpec } from "../../../templates/url/page-state/spec.js";
import {
  readScalar,
  type ScalarCodec,
} from "../../../templates/url/params/scalar.js";
import { toResult } from "../../../templates/url/result.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { Site } from "./site.js";
import type { ScalarShape } from "../shape.js";

export function plainLeaf({ type, values, wide }: ScalarShape): LeafSpec {
  return { type, ...(values && { values }), ...(wide && { wide }) };
}

export function leafSpec(
  shape: ScalarShape,
  encoding: string | undefined,
  site: Site,
): LeafSpec {
  const plain = plainLeaf(shape);
  const aliases = readAliases(plain, encoding === "digit", site);
  if (encoding !== "flag")
    return aliases.length > 0 ? { ...plain, aliases } : plain;
  if (site.property.nullable || aliases.length > 0) {
    site.fault(
      "is a flag, whose bare key means true, so it can be neither null nor aliased.",
      'Use the encoding "word".',
      "encoding",
    );
  }
  return { ...plain, encoding };
}

function readAliases(spec: LeafSpec, digits: boolean, site: Site) {
  const given = site.property.annotation["aliases"] ?? {};
  const members = spec.type === "boolean" ? [true, false] : spec.values;
  const spellings = new Map<ScalarCodec, string>();
  if (digits) spellings.set(true, "1").set(false, "0");

  for (const [text, spelling] of Object.entries(given)) {
    const { error, value } = toResult(() => readScalar(spec, text, "It"));
    if (error) {
      site.fault(
        `has an alias for ${quote(text)}, which is none of its values.`,
        members ? didYouMean(text, members.map(String)) : error.message,
        "aliases",
      );
    } else {
      spellings.set(value, spelling as string);
    }
  }

  const meanings = new Map<string, ScalarCodec>();
  for (const value of new Set([...(members ?? []), ...spellings.keys()])) {
    const spelling = spellings.get(value) ?? writeText(value);
    if (meanings.has(spelling)) {
      site.fault(
        `spells both ${quote(meanings.get(spelling))} and ${quote(value)} as ${quote(spelling)}.`,
        "Give each value a spelling of its own.",
        "aliases",
      );
    }
    meanings.set(spelling, value);
  }
  return [...spellings];
}
