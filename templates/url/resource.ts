import {
  createContract,
  narrow,
  type Contract,
  type LinkedSpec,
  type Narrowing,
  type SortTerm,
} from "../query/contract.js";
import type { QueryError } from "../query/errors.js";
import { checkFilter, isRecord, toFilter } from "../query/filter-object.js";
import { startReading } from "../query/filter-tree.js";
import { checkLength } from "../query/limits.js";
import { invalid } from "../query/messages.js";
import { ClauseList, type Order } from "../query/order.js";
import {
  checkQuery,
  checkRelations,
  defaultPlan,
  toQuery,
  type QueryMember,
  type CheckedQuery,
} from "../query/checked-query.js";
import { checkRequired } from "../query/required.js";
import { checkSort, readSort } from "../query/sort.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type { Slice } from "./codec.js";
import { toPairs } from "./input.js";
import { makeLinks, type Neighbours } from "./links.js";
import type { ParseOptions, Resource } from "./resource-types.js";
import { attempt, standardSchema, toResult } from "./result.js";
import { readFilter } from "./filter-expression/reader.js";
import { writeFilter } from "./filter-expression/writer.js";
import { passesStrict, unknownParameter } from "./strict.js";
import { readPlan, writePlan, type Style } from "./styles/style.js";

export type { Resource };

type Members = Partial<Record<QueryMember, unknown>>;

export function defineResource<Types extends ResourceTypes>(
  style: Style,
  spec: LinkedSpec,
  neighbours?: Neighbours,
): Resource<Types> {
  const contract = createContract(spec);

  function read(
    narrowed: Contract,
    input: unknown,
    ignored: QueryError[] | undefined,
    options?: ParseOptions,
  ): Members {
    const pairs = toPairs(input, (name) => {
      if (style.owns(name)) return true;
      if (options?.strict && !passesStrict(options.strict, name))
        attempt(ignored, name, () => {
          throw unknownParameter(narrowed, style, name);
        });
      return false;
    });
    const plan = readPlan(narrowed, style, pairs, ignored, options?.form);
    checkRequired(narrowed, plan.filter);
    return toQuery(plan);
  }

  function parse(input: unknown, options?: ParseOptions) {
    const ignored = options?.lenient ? [] : undefined;
    const result = toResult(() =>
      read(narrow(contract, options), input, ignored, options),
    );
    return ignored ? { ...result, ignored } : result;
  }

  function check(query: unknown): CheckedQuery {
    const plan = checkQuery(contract, query);
    checkRequired(contract, plan.filter);
    return plan;
  }

  function validate(input: unknown) {
    const result = parse(input);
    const query = isRecord(input) && style.queryIn(input, result.error);
    return query ? toResult(() => toQuery(check(query))) : result;
  }

  // A page's URL may lack a required filter while its user is still choosing one.
  const slice: Slice<Members, Members> = {
    owns: style.owns,
    read(search) {
      const ignored: QueryError[] = [];
      const { error, value } = toResult(() =>
        read({ ...contract, require: [] }, "?" + search, ignored),
      );
      return error
        ? { value: toQuery(defaultPlan(contract)), ignored: [error] }
        : { value, ignored };
    },
    write: (query) =>
      writePlan(contract, style.write, checkQuery(contract, query)),
    merge(query, changes) {
      const list = ({ sort, filter, search }: Members) =>
        slice.write({ sort, filter, search });
      const moved =
        list(query) !== list({ ...query, ...changes }) ||
        "offset" in changes ||
        "after" in changes ||
        "before" in changes;
      return {
        ...query,
        ...(moved && {
          offset: undefined,
          after: undefined,
          before: undefined,
        }),
        ...changes,
      };
    },
  };

  const resource = {
    parse,
    stringify: (query: unknown) =>
      writePlan(contract, style.write, check(query)),
    parseSort: (text: unknown, options?: Narrowing) =>
      toResult(
        () =>
          toOrder(readSort(narrow(contract, options), checkText("sort", text))),
        "sort",
      ),
    parseFilter: (text: unknown, options?: Narrowing) =>
      toResult(() => {
        const narrowed = narrow(contract, options);
        const filter = readFilter(
          startReading(narrowed),
          checkText("filter", text),
        );
        checkRelations({
          contract: narrowed,
          plan: { ...defaultPlan(contract), filter },
        });
        checkRequired(narrowed, filter);
        return toFilter(filter);
      }, "filter"),
    formatFilter: (filter: unknown) =>
      writeFilter(checkFilter(startReading(contract), filter)),
    sort: {
      asc: (field: string) =>
        toOrder(checkSort(contract, new ClauseList().asc(field))),
      desc: (field: string) =>
        toOrder(checkSort(contract, new ClauseList().desc(field))),
      of: (text: string) => toOrder(readSort(contract, text)),
    },
    links: (url: string | { href: string }, page: Page<unknown>) =>
      makeLinks(
        contract,
        style,
        typeof url === "string" ? url : url.href,
        page,
        neighbours,
      ),
    fields: Object.fromEntries(
      [...contract.fields].map(
        ([pointer, { nullable, sortable, operators }]) => [
          pointer,
          {
            ...spec.fields[pointer],
            nullable,
            sortable,
            operators: operators.filter((name) => name !== "empty"),
          },
        ],
      ),
    ),
    "~standard": standardSchema(validate),
    "~contract": contract,
    "~slice": slice,
  };
  // The generator derives `Types` and `spec` from one schema. The compiler cannot see that they
  // agree.
  return resource as unknown as Resource<Types>;
}

function checkText(subject: string, text: unknown): string {
  if (typeof text !== "string") throw invalid(subject, "text", text);
  checkLength(text.length);
  return text;
}

function toOrder(terms: readonly SortTerm[]): Order {
  const order = new ClauseList();
  for (const { field, descending } of terms)
    order[descending ? "desc" : "asc"](field.pointer);
  return order;
}
