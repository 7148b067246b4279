// What a person would call a relation: `album`, `tracks`, `original_language_films`.

import pluralize from "pluralize";
import { snake } from "../../model/names/words.js";
import type { Link, RelationPlan } from "./relations.js";
import type { TablePlan } from "./table.js";

type Words = readonly string[];

const KEY_WORDS = [
  "id",
  "uuid",
  "guid",
  "key",
  "code",
  "fk",
  "ref",
  "no",
  "num",
  "number",
];

/** The names that would suit, best first, as lower-case words. There is no end to them. */
export function* namesFor(
  relation: RelationPlan,
  siblings: readonly RelationPlan[],
): Generator<Words> {
  const inNumber = (words: Words) => inflect(words, relation.kind === "many");
  const noun = inNumber(nounOf(relation.target));
  const { link, through, isReverse } = relation;
  const role = roleOf(link);
  if (through) {
    yield role ? inNumber(role) : noun;
    yield [...nounOf(through.junction), ...noun];
  } else if (!isReverse) {
    yield role
      ? inNumber(role)
      : link.key.columns.length > 1
        ? noun
        : [...ownWords(link), ...noun];
    yield [...(role ?? ownWords(link)), ...noun];
  } else if (link.source === link.target && role?.[0] === "parent") {
    yield inNumber(["child", ...role.slice(1)]);
  } else {
    const isAlone = !siblings.some(
      (at) => at !== relation && at.isReverse && at.target === relation.target,
    );
    const qualifier = role ?? wordsOf(link.key.columns.at(-1)!);
    if (isAlone || qualifier.join() === nounOf(link.target).join()) yield noun;
    yield [...qualifier, ...noun];
  }
  yield ["related", ...noun];
  for (let number = 2; ; number++) yield [...noun, String(number)];
}

export function wordsOf(name: string): string[] {
  return snake(name).match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [];
}

function nounOf({ table }: TablePlan): Words {
  const words = wordsOf(table.name);
  return words.length > 0 ? inflect(words, false) : ["row"];
}

/** Only English words change. */
function inflect(words: Words, many: boolean): Words {
  const last = words.at(-1)!;
  if (!/^[a-z]{2,}$/.test(last)) return words;
  return [
    ...words.slice(0, -1),
    many ? pluralize.plural(last) : pluralize.singular(last),
  ];
}

/** `support_rep` for `support_rep_id`. Undefined if the column's name does not end like a key's. */
function roleOf({ key, target }: Link): Words | undefined {
  const words = wordsOf(key.columns.at(-1)!);
  const noun = nounOf(target);
  const endings = [
    ...KEY_WORDS,
    ...wordsOf(key.targetColumns.at(-1)!).slice(-1),
  ];
  if (words.length < 2) {
    // `albumid`, in one letter case.
    const stem = /^(.+?)(uu)?id$/.exec(words[0] ?? "")?.[1];
    return stem === noun.join("") ? noun : undefined;
  }
  if (endings.includes(words.at(-1)!)) return words.slice(0, -1);
  return ["id", "fk"].includes(words[0]!) ? words.slice(1) : undefined;
}

/** What a column such as `reports_to` says beyond its target's name. Of a bare `id`, nothing. */
function ownWords({ key, target }: Link): Words {
  const words = wordsOf(key.columns.at(-1)!);
  const saysNothing = [nounOf(target).join(), ...KEY_WORDS].includes(
    words.join(),
  );
  return saysNothing ? [] : words;
}
