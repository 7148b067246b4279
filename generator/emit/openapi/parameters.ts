// A resource's query parameters. Names and examples come from the runtime's own writers, so
// that the description cannot drift from what `parse` accepts.

import type { Contract } from "../../../templates/query/contract.js";
import {
  MAX_PATTERN_LENGTH,
  MAX_SORT_FIELDS,
} from "../../../templates/query/limits.js";
import { escapePointer } from "../../../templates/query/pointer.js";
import { writeClause } from "../../../templates/query/order.js";
import {
  naming as jsonapiNaming,
  typeOf,
  writeList,
} from "../../../templates/url/styles/jsonapi/spelling.js";
import type { StyleName } from "../../options/index.js";
import { summariesOf } from "../summaries.js";
import {
  nodebrickOptions,
  orderyFilter,
  paragraphs,
  searchRules,
} from "./filters.js";
import { jsonapiFilters, type Described } from "./jsonapi.js";
import { code, parameter, type OpenApiParameter } from "./parameter.js";
import { includable, selectChoices, sortChoices } from "./paths.js";
import { toKey } from "./records.js";
import { SUMMARY_DESCRIPTIONS } from "./summaries.js";

type ParameterEntry = [key: string, parameter: OpenApiParameter | undefined];

/** By the last part of each component's key. */
export function parametersOf(
  contract: Contract,
  described: Described,
  style: StyleName,
): Map<string, OpenApiParameter> {
  const entries = STYLES[style](contract, described);
  return new Map(
    entries.flatMap(([key, one]) => (one ? [[key, one] as const] : [])),
  );
}

const STYLES: Record<
  StyleName,
  (contract: Contract, described: Described) => ParameterEntry[]
> = {
  ordery: (contract, described) => [
    [
      "sort",
      sort(contract, "`:desc` after a field reverses it.", (pointer, down) =>
        escapePointer(writeClause(pointer, down)),
      ),
    ],
    ["filter", orderyFilter(contract)],
    ["search", search(described, "search", escapePointer)],
    ["fields", fields(contract, "fields", escapePointer)],
    ["include", include(contract, escapePointer)],
    ...summaries(described, (member) => member, escapePointer),
    ...paging(contract, ["limit", "offset", "after", "before", "count"]),
  ],

  jsonapi: (contract, described) => [
    [
      "sort",
      sort(
        contract,
        "`-` before a field reverses it.",
        (pointer, down) => (down ? "-" : "") + jsonapiNaming.spell(pointer),
      ),
    ],
    ...jsonapiFilters(contract, described),
    ["search", search(described, "filter[search]", jsonapiNaming.spell)],
    [
      "fields",
      fields(
        contract,
        `fields[${typeOf(contract.spec.name)}]`,
        jsonapiNaming.spell,
      ),
    ],
    ...includedFieldsets(contract),
    ["include", include(contract, (path) => writeList([path]))],
    ...summaries(described, (member) => `page[${member}]`, jsonapiNaming.spell),
    ...paging(contract, [
      "page[size]",
      "page[offset]",
      "page[after]",
      "page[before]",
      "page[count]",
    ]),
    [
      "pageNumber",
      parameter(
        "page[number]",
        "The page's number, from 1. Use it in place of `page[offset]`.",
        { type: "integer", minimum: 1 },
      ),
    ],
    [
      "pageLimit",
      parameter("page[limit]", "Another name for `page[size]`.", {
        type: "integer",
        minimum: 1,
        maximum: contract.spec.limit.max,
      }),
    ],
  ],

  nodebrick: (contract, { resource }) => [
    ["options", nodebrickOptions(contract, resource)],
    ...paging(contract, ["limit", "start", "after", "before", "count"]),
  ],
};

type SpellQuery = (pointer: string) => string;

/** A comma-separated list, or nothing where there is nothing to choose. */
function list(
  name: string,
  description: string,
  choices: readonly string[],
  example: readonly string[],
  {
    isPartial = false,
    ...limits
  }: { isPartial?: boolean; maxItems?: number } = {},
): OpenApiParameter | undefined {
  if (choices.length === 0) return undefined;
  const items = { type: "string", [isPartial ? "examples" : "enum"]: choices };
  return parameter(
    name,
    description,
    { type: "array", items, ...limits },
    { style: "form", explode: false, example },
  );
}

function sort(
  contract: Contract,
  directions: string,
  spell: (pointer: string, descending: boolean) => string,
): OpenApiParameter | undefined {
  const { pointers, isPartial } = sortChoices(contract);
  const choices = pointers.flatMap((pointer) => [
    spell(pointer, false),
    spell(pointer, true),
  ]);
  const usual = contract.defaultSort
    .map((term) => spell(term.field.pointer, term.descending))
    .join();
  return list(
    "sort",
    `The order of the rows. ${directions}${usual && ` By default ${code(usual)}.`}`,
    choices,
    choices.slice(1, 3),
    { isPartial, maxItems: MAX_SORT_FIELDS },
  );
}

function fields(contract: Contract, name: string, spell: SpellQuery) {
  const { pointers, isPartial } = selectChoices(contract);
  const choices = pointers.map(spell);
  const description = paragraphs(
    "What each row holds. By default everything.",
    includable(contract).length > 0
      ? "A relation, or a field of one, needs `include` to name it."
      : "",
  );
  return list(name, description, choices, choices.slice(0, 2), { isPartial });
}

/** JSON:API's fieldset for each other type that may be included. */
function includedFieldsets(contract: Contract): ParameterEntry[] {
  const targets = new Set(includable(contract).map(([, target]) => target));
  targets.delete(contract);
  return Array.from(targets, ({ fields: own, spec }) => {
    const choices = [...own.keys(), ...(spec.parts ?? [])].map(
      jsonapiNaming.spell,
    );
    const description = `What each included ${spec.name} holds. By default everything.`;
    const name = `fields[${typeOf(spec.name)}]`;
    const fieldset = list(name, description, choices, choices.slice(0, 2), {
      isPartial: true,
    });
    return [`fields.${toKey(spec.name)}`, fieldset];
  });
}

function include({ spec }: Contract, spell: SpellQuery) {
  const choices = (spec.include ?? []).map(spell);
  return list("include", "Relations to load.", choices, choices.slice(0, 1));
}

function summaries(
  { resource }: Described,
  nameOf: (member: string) => string,
  spell: SpellQuery,
): ParameterEntry[] {
  return summariesOf(resource).map(([member, named]) => {
    const choices = [...named.keys()].map(spell);
    return [
      member,
      list(
        nameOf(member),
        SUMMARY_DESCRIPTIONS[member],
        choices,
        choices.slice(0, 1),
      ),
    ];
  });
}

function search({ resource }: Described, name: string, spell: SpellQuery) {
  const { spec } = resource;
  if (!spec.search?.length) return undefined;
  const places = spec.search.map((pointer) => code(spell(pointer))).join(", ");
  return parameter(
    name,
    paragraphs(`Text to look for in ${places}.`, searchRules(resource)),
    {
      type: "string",
      maxLength: spec.searchLength ?? MAX_PATTERN_LENGTH,
    },
  );
}

function paging(
  { spec }: Contract,
  [limit, offset, after, before, count]: [
    string,
    string,
    string,
    string,
    string,
  ],
): ParameterEntry[] {
  const cursor = (name: string, member: string) =>
    parameter(
      name,
      `A page's \`${member}\`, with the same sort. Give at most one of \`${offset}\`, \`${after}\` and \`${before}\`.`,
      { type: "string" },
    );
  return [
    [
      "limit",
      parameter(limit, "The most rows in a page.", {
        type: "integer",
        minimum: 1,
        maximum: spec.limit.max,
        default: spec.limit.default,
      }),
    ],
    [
      "offset",
      parameter(offset, "Rows to pass over.", { type: "integer", minimum: 0 }),
    ],
    ["after", cursor(after, "next")],
    ["before", cursor(before, "prev")],
    [
      "count",
      parameter(count, "Whether the page should have a `total`.", {
        type: "boolean",
      }),
    ],
  ];
}
