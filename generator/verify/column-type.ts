// A property's declaration against its column's type, by the table of fits.

import type { DbColumn } from "../database/catalogue.js";
import { FORMS } from "../database/fits/declarations.js";
import {
  candidatesOf,
  fitOf,
  formOf,
  ruleOf,
  type Declared,
} from "../database/fits/index.js";
import { schemaOf } from "../database/fits/schema.js";
import { strayIn } from "../database/rows/strays.js";
import { listed, quote } from "../load/wording.js";
import { error, warning, type Verdict } from "./finding.js";
import type { StatedColumn } from "./stated.js";
import type { Subject } from "./subject.js";

export function checkType(
  subject: Subject,
  stated: StatedColumn,
  column: DbColumn,
): Verdict | undefined {
  const { engine } = subject.catalogue;
  const { pointer, declared, members, isCompared } = stated;
  const name = `${subject.name}.${column.name}`;
  const instead = redeclare(subject, column, declared);
  const fit = fitOf(engine, column.type, declared);
  if (fit === "misfit" || (fit === "only shows" && isCompared)) {
    const harm = fit === "misfit" ? "does not fit" : "cannot be compared as";
    const cause = `${name} is ${column.typeText}, which ${harm} ${describe(declared)}.`;
    const close = `Give it "sort": false and "filter": false, and name it in no key, search or relation.`;
    return {
      remark: error(
        pointer,
        cause,
        instead ??
          (fit === "misfit"
            ? "Remove the property, or change the column's type."
            : close),
      ),
    };
  }
  if (
    ruleOf(engine, column.type).ownOrder &&
    subject.resource.spec.fields[pointer]?.sortable !== false &&
    isCompared
  ) {
    const cause = `${name} is ${column.typeText}, which this server sorts in an order of its own. Each row comes once, but not in the order of other engines.`;
    return {
      remark: warning(
        pointer,
        cause,
        `Give it "sort": false, or keep it in a text or binary column.`,
      ),
    };
  }
  const native = (column.type.items ?? column.type).members;
  if (native && members) return checkMembers(name, stated, members, native);

  const ifMet = strayIn(engine, column, declared, members);
  const form = formOf(declared);
  const remark =
    form === "member"
      ? error(
          pointer,
          `${name} holds a value that is none of ${listed((members ?? []).map(quote))}.`,
          `Add it to the members, say in "stored" what the column holds for each, or correct the rows.`,
        )
      : error(
          pointer,
          `${name} holds a value that is not ${FORMS[form]}, so it does not fit ${describe(declared)}.`,
          `Correct the rows, or declare what they hold: pull --table ${subject.name} into an empty folder shows how.`,
        );
  return ifMet && { remark, ifMet };
}

function checkMembers(
  name: string,
  { pointer, hasDeclaredOrder }: StatedColumn,
  members: readonly (string | number)[],
  native: readonly string[],
): Verdict | undefined {
  const declared = members.map(String);
  const only = (
    where: string,
    some: readonly string[],
    others: readonly string[],
  ) => {
    const extra = some.filter((member) => !others.includes(member));
    return extra.length > 0
      ? `only ${where} has ${listed(extra.map(quote))}`
      : [];
  };
  const differences = [
    only("the database", native, declared),
    only("the schema", declared, native),
  ].flat();
  const isReordered =
    hasDeclaredOrder && declared.some((member, at) => member !== native[at]);
  if (differences.length === 0 && !isReordered) return undefined;
  return {
    remark: error(
      pointer,
      `The members of ${name} differ from the schema's: ${differences.join(", and ") || "they are in another order"}.`,
      `Write "enum": ${JSON.stringify(native)}, or migrate the column.`,
    ),
  };
}

/** The same type with a storage that fits, or else what `pull` would write, if that is something else. */
function redeclare(
  { catalogue: { engine } }: Subject,
  { type }: DbColumn,
  declared: Declared,
): string | undefined {
  const { fits = [], fitsIf = [] } = ruleOf(engine, type);
  const [wanted] = declared.as.split(":");
  const storages = [...fits, ...fitsIf]
    .filter((as) => !type.items && as.split(":")[0] === wanted)
    .map((as) => as.split(":")[1]);
  if (storages.includes(undefined)) return `Remove its "storage".`;
  if (storages.length > 0)
    return `Give it the "storage" ${storages.map(quote).join(" or ")}.`;
  const [best] = candidatesOf(engine, type);
  if (!best || (best.as === declared.as && best.items === declared.items))
    return;
  return `Declare it as ${JSON.stringify(schemaOf(engine, type, best))}.`;
}

/** `a date-time with the storage "text"` */
function describe({ as, items }: Declared): string {
  const [type = "", storage] = as.split(":");
  const noun = type === "mixed" ? "scalar of several types" : type;
  return (
    `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}` +
    (items ? ` of ${items}s` : "") +
    (storage ? ` with the storage "${storage}"` : "")
  );
}
