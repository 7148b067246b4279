// Each property against its column: that it is there, that its type fits, and that NULL is expected.

import { mayHideNull, type DbColumn } from "../database/catalogue.js";
import { nullIn } from "../database/rows/probe.js";
import { didYouMean, quote } from "../load/wording.js";
import { checkType } from "./column-type.js";
import { error, warning, type Remark, type Verdict } from "./finding.js";
import type { StatedColumn } from "./stated.js";
import { namesOf, type Subject } from "./subject.js";

export async function checkColumns(subject: Subject): Promise<Remark[]> {
  const verdicts = [...subject.stated.values()].flatMap((stated): Verdict[] => {
    const column = subject.columnAt(stated.pointer);
    if (!column?.readable) return [{ remark: absent(subject, stated, column) }];
    return [
      checkType(subject, stated, column),
      checkNull(subject, stated, column),
    ].filter((verdict) => !!verdict);
  });
  const { met } = await subject.rows.probe(
    subject.table,
    verdicts.flatMap(({ ifMet }) => ifMet ?? []),
  );
  return verdicts
    .filter(({ ifMet }) => !ifMet || met.has(ifMet))
    .map(({ remark }) => remark);
}

function absent(
  subject: Subject,
  { pointer, name, isIdle }: StatedColumn,
  column: DbColumn | undefined,
): Remark {
  const cause = column
    ? `This user may not read ${subject.name}.${name}.`
    : `${subject.name} has no column ${quote(name)}.`;
  if (isIdle) {
    return warning(
      pointer,
      cause,
      `The property is hidden, so only a scope on it would fail. If it is not stored, give it "column": false.`,
    );
  }
  if (column)
    return error(pointer, cause, "Grant SELECT on it, or remove the property.");
  const unclaimed = namesOf(subject.table.columns).filter(
    (other) => ![...subject.stated.values()].some((at) => at.name === other),
  );
  const fold = (text: string) => text.toLowerCase().replace(/[_\s-]/g, "");
  const respelt = unclaimed.find((other) => fold(other) === fold(name));
  const hint = respelt
    ? `Did you mean ${quote(respelt)}?`
    : didYouMean(name, unclaimed, "");
  return error(
    pointer,
    `${cause} ${hint}`.trim(),
    `Name its column in "column", or remove the property.`,
  );
}

function checkNull(
  subject: Subject,
  { pointer, admitsNil }: StatedColumn,
  column: DbColumn,
): Verdict | undefined {
  if (admitsNil) return undefined;
  const { table, catalogue, resource } = subject;
  const name = `${subject.name}.${column.name}`;
  const harm = "Paging can skip such rows.";
  const mend = resource.spec.key.includes(pointer)
    ? "Choose another key"
    : `Add "null" to its type`;
  if (table.kind === "table" && column.nullable) {
    const cause = `${name} can hold NULL, but the schema says that it always has a value.`;
    return {
      remark: error(
        pointer,
        cause,
        harm,
        `${mend}, or make the column NOT NULL.`,
      ),
    };
  }
  // A view's columns all count as nullable, so its rows decide.
  if (!column.nullable && !mayHideNull(catalogue.engine, table, column)) return;
  const cause = `${name} holds NULL, but the schema says that it always has a value.`;
  return {
    remark: error(pointer, cause, harm, `${mend}, or correct the rows.`),
    ifMet: nullIn(column.name),
  };
}
