import type { Field } from "../../query/contract.js";
import { InvalidTargetError, StringifyError } from "../../query/errors.js";
import { show } from "../../query/messages.js";
import { documentPath } from "../document.js";
import type { OrderTerm } from "../prepared-query.js";
import { sourceOf } from "../relations/source.js";
import { placeOf, type Storage } from "../storage.js";
import { comparable } from "./keys.js";

export function quote(name: string): string {
  // Couchbase's manual and its lexer disagree on how to escape these, so no spelling is safe.
  if (/[`\\]|[^ -\uffff]/.test(name)) {
    throw new InvalidTargetError(
      `N1QL cannot address ${show(name)}: it has a backtick, a backslash or a control character.`,
    );
  }
  return "`" + name + "`";
}

export function reference(
  path: readonly (string | number)[],
  identifier: string | undefined,
): string {
  const steps = identifier === undefined ? path : [identifier, ...path];
  return steps
    .map((name) => (typeof name === "number" ? `[${name}]` : "." + quote(name)))
    .join("")
    .slice(1);
}

export function fieldReference(
  storage: Storage,
  field: Field,
  identifier: string | undefined,
): string {
  if (field.through || sourceOf(field)) throw otherKeyspaceError(field.pointer);
  return reference(documentPath(storage, field), identifier);
}

export function otherKeyspaceError(pointer: string): Error {
  return new StringifyError(
    `N1QL cannot read ${pointer}, which lies in another keyspace. Leave it out of the filter, the sort, include and fields.`,
  );
}

export function sortKey(
  storage: Storage,
  field: Field,
  identifier: string | undefined,
): string {
  const key = comparable(
    field,
    placeOf(storage, field),
    fieldReference(storage, field, identifier),
  );
  // Left alone, MISSING and NULL would sort apart instead of tying.
  return placeOf(storage, field).optional ? `IFMISSING(${key}, NULL)` : key;
}

export function orderBy(
  storage: Storage,
  order: readonly OrderTerm[],
  identifier: string | undefined,
): string {
  return order
    .map(({ field, descending, nilFirst }) => {
      const nulls =
        field.nullable && nilFirst === descending
          ? ` NULLS ${nilFirst ? "FIRST" : "LAST"}`
          : "";
      return `${sortKey(storage, field, identifier)} ${descending ? "DESC" : "ASC"}${nulls}`;
    })
    .join(", ");
}
