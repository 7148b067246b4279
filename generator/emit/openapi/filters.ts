// The parameters that hold a filter as an expression, and what is said of filters in every style.

import type { Contract } from "../../../templates/query/contract.js";
import {
  MAX_CONDITIONS,
  MAX_DEPTH,
  MAX_LIST_VALUES,
  MAX_QUERY_LENGTH,
} from "../../../templates/query/limits.js";
import { escapePointer } from "../../../templates/query/pointer.js";
import { relationIndexOf } from "../../../templates/query/relations/paths.js";
import { writeSections } from "../../../templates/url/styles/nodebrick/sections.js";
import {
  naming as nodebrickNaming,
  writeRelation,
} from "../../../templates/url/styles/nodebrick/spelling.js";
import { writeFilter } from "../../../templates/url/filter-expression/writer.js";
import type { ResourceModel } from "../../model/model.js";
import { filterable, sampleFilter } from "./example.js";
import { summariesOf } from "../summaries.js";
import { code, parameter, type OpenApiParameter } from "./parameter.js";
import {
  mapsOf,
  openRelations,
  rowFields,
  selectChoices,
  sortChoices,
} from "./paths.js";

type SpellFilter = (pointer: string) => string;

export const LIMITS = `At most ${MAX_CONDITIONS} conditions, ${MAX_DEPTH} levels of nesting and ${MAX_LIST_VALUES} values in a list.`;
export const TIMES =
  "A date-time may be a whole day, such as `2025-03-10`, and may lack its seconds or its offset. The server's time zone then applies.";
const EXPRESSION = { type: "string", maxLength: MAX_QUERY_LENGTH };

export function orderyFilter(contract: Contract): OpenApiParameter | undefined {
  const related = relationList(contract, escapePointer, {
    many: "`/RELATION some (CONDITIONS)`, or with `every` or `none`",
    nil: "`/RELATION eq nil`",
  });
  if (filterable(contract).length === 0 && !related) return undefined;
  const example = sampleFilter(contract);
  const description = paragraphs(
    'Conditions such as `/FIELD lt 20`, `/FIELD eq "text"`, `/FIELD in [1,2]`, `/FIELD between 5,20` and `/FIELD eq nil`, joined by `and`, `or`, `not (…)` and parentheses.',
    fieldList(contract, escapePointer, ""),
    related,
    requirement(contract, escapePointer),
    LIMITS,
  );
  return parameter("filter", description, EXPRESSION, {
    ...(contract.require.length > 0 && { required: true }),
    example: example && writeFilter(example),
  });
}

export function nodebrickOptions(
  contract: Contract,
  resource: ResourceModel,
): OpenApiParameter {
  const { spec } = contract;
  const { spell } = nodebrickNaming;
  const sortable = sortChoices(contract).pointers;
  const section = (form: string, names: readonly string[], write = spell) =>
    names.length > 0
      ? `\`${form}\`: ${names.map((name) => code(write(name))).join(", ")}.`
      : "";
  const filters = paragraphs(
    fieldList(contract, spell, "$"),
    relationList(contract, spell, {
      many: "`RELATION:$some:{CONDITIONS}`, or with `$every` or `$none`",
      nil: "`RELATION:$eq_$null`",
    }),
  );
  const description = paragraphs(
    "Sections in braces, each optional, separated by commas.",
    section("fields:{a,b/c}", selectChoices(contract).pointers),
    section("sort:{a:DESC,b:ASC}", sortable),
    section("search:text", spec.search ?? []),
    searchRules(resource),
    section("include:{a,b}", spec.include ?? [], writeRelation),
    ...summariesOf(resource).map(([member, fields]) =>
      section(`${member}:{a,b/c}`, [...fields.keys()]),
    ),
    filters &&
      "`filters:{a:$lt_20,b:$in_1_2,c:$like_%x%,d:$eq_$null}`, with the groups `$or:{…}`, `$and:{…}` and `$not:{…}`:",
    filters,
    requirement(contract, spell),
    filters && LIMITS,
  );
  const filter = sampleFilter(contract);
  const first = sortable[0] && contract.terms.get(`${sortable[0]}:desc`);
  const example = writeSections({
    ...(filter && { filter }),
    ...(first && { sort: [first] }),
  });
  return parameter("options", description, EXPRESSION, {
    ...(contract.require.length > 0 && { required: true }),
    example: `{${example.join()}}`,
  });
}

function fieldList(
  contract: Contract,
  spell: SpellFilter,
  sigil: string,
): string {
  const fields = filterable(contract);
  const lines = fields.map(
    ({ pointer, type, valueType, format, values, nullable, operators }) => {
      const value = values
        ? values.map((member) => code(String(member))).join(", ")
        : (format ?? valueType);
      const kind = type === "array" ? `array of ${value}` : value;
      const words = operators.map((operator) => sigil + operator).join(" ");
      return `- ${code(spell(pointer))} (${kind}${nullable ? "; may be nil" : ""}): ${code(words)}`;
    },
  );
  const hasTimes = fields.some(({ valueType }) => valueType === "date-time");
  return paragraphs(lines.join("\n"), hasTimes ? TIMES : "");
}

/** `forms` are how the style asks about a relation to many, and whether one to one has a row. */
export function relationList(
  contract: Contract,
  spell: SpellFilter,
  forms: { many: string; nil: string },
): string {
  const names = (pointers: readonly string[]) =>
    pointers.map((pointer) => code(spell(pointer))).join(", ");
  const open = openRelations(contract);
  const ones = open.filter(({ many }) => !many).map(({ pointer }) => pointer);
  const manys = open
    .filter(({ many }) => many)
    .map((relation) => {
      const fields = names(
        rowFields(contract, relation).map(({ pointer }) => pointer),
      );
      return `- ${names([relation.pointer])}${fields && `, whose rows have ${fields}`}`;
    });
  const maps = mapsOf(contract).map((pointer) => `${pointer}/KEY`);
  const hops =
    open.some(({ stored }) => !stored) && relationIndexOf(contract)!.hops;
  return paragraphs(
    manys[0]
      ? `A record has many of these. Ask about them as ${forms.many}.`
      : "",
    manys.join("\n"),
    ones[0]
      ? `${forms.nil} asks for the records that lack one of these: ${names(ones)}.`
      : "",
    maps[0] ? `A map is filtered by key: ${names(maps)}.` : "",
    hops
      ? `A path may cross at most ${hops} relation${hops > 1 ? "s" : ""}.`
      : "",
  );
}

export function requirement({ require }: Contract, spell: SpellFilter): string {
  const names = require.map((pointer) => code(spell(pointer))).join(", ");
  return names && `Every request must compare these with a value: ${names}.`;
}

export function searchRules({ storage }: ResourceModel): string {
  if (!storage.search) return "";
  const accents = storage.search === "words" ? "" : " Accents are ignored.";
  return `Every word of a search must be found in some field, in any order. Double quotes make a phrase.${accents}`;
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}
