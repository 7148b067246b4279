// Values to try in a URL. Among them is one that today's version refuses, if there is any.

import type { Field } from "../../templates/query/contract.js";
import { holdsDigits, type Value } from "../../templates/query/scalars.js";
import { itemSpec, type Spec } from "../../templates/url/page-state/spec.js";
import { sampleValue } from "../emit/openapi/example.js";

export function valuesOfField(field: Field, today: Field): Value[] {
  if (field.values) return [...field.values];
  const sample = sampleValue(field) as Value;
  // Digits are taken with quotes and without.
  if (holdsDigits(field)) return [sample, 7];
  const other = outsider(field.valueType, today.values ?? []) ?? sample;
  return [sample, other, ...(field.wide ? ["7"] : [])];
}

/** For a property of a page state. */
export function samplesOf(spec: Spec, today: Spec | undefined): unknown[] {
  return [...valuesOf(spec, today), ...(spec.nullable ? [null] : [])];
}

function valuesOf(spec: Spec, today: Spec | undefined): unknown[] {
  switch (spec.type) {
    case "array": {
      const inner = (at: number) =>
        samplesOf(
          itemSpec(spec, at)!,
          today?.type === "array" ? itemSpec(today, at) : undefined,
        );
      const length = "type" in spec.items ? 2 : spec.items.length;
      const lists = varied(Array.from({ length }, (_, at) => inner(at)));
      const shortest = lists[0]!.slice(0, spec.minItems ?? 0);
      return [
        ...lists,
        shortest,
        ...("type" in spec.items ? [lists[0]!.concat(lists[0])] : []),
      ];
    }
    case "object": {
      const properties = Object.entries(spec.properties);
      const columns = properties.map(([name, inner]) =>
        samplesOf(
          inner,
          today?.type === "object" ? today.properties[name] : undefined,
        ),
      );
      const full = varied(columns).map((values) =>
        properties.map(([name], at) => [name, values[at]] as const),
      );
      const least = full[0]!.filter(
        ([name]) => spec.properties[name]!.required,
      );
      return [...full, least].map((entries) => Object.fromEntries(entries));
    }
    case "map":
      return [
        ...samplesOf(
          spec.items,
          today?.type === "map" ? today.items : undefined,
        ).map((value) => ({ a: value, b: value })),
        {},
      ];
    case "any":
      return (
        spec.branches?.flatMap((branch) => samplesOf(branch, undefined)) ?? [
          "a",
          1,
          { a: [true] },
        ]
      );
    case "boolean":
      return [true, false];
    default: {
      const members = today && "values" in today ? today.values : [];
      const own = spec.values ?? [
        sampleValue({ valueType: spec.type }),
        outsider(spec.type, members),
      ];
      const aliased = spec.aliases?.map(([value]) => value) ?? [];
      return [
        ...own,
        ...aliased,
        ...(spec.wide ? ["9007199254740993"] : []),
      ].filter((value) => value !== undefined);
    }
  }
}

/** A number or a text that is none of the members. */
function outsider(
  type: string,
  members: readonly (string | number)[],
): string | number | undefined {
  const known = new Set(members);
  const nth = (count: number) =>
    type === "string" ? "a".repeat(count) : count;
  if (!["string", "integer", "number"].includes(type)) return undefined;
  let count = 2;
  while (known.has(nth(count))) count++;
  return nth(count);
}

/** Rows that between them have every value of every column. */
function varied(columns: readonly (readonly unknown[])[]): unknown[][] {
  const length = Math.max(1, ...columns.map((column) => column.length));
  return Array.from({ length }, (_, at) =>
    columns.map((column) => column[at % column.length]),
  );
}
