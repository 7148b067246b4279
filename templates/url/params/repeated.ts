import { invalid } from "../../query/messages.js";
import { checkList } from "./checks.js";
import { UNNAMED, type Maybe, type Param } from "./param.js";

export type ListParam<Item> = Param<Maybe<readonly Item[]>, Maybe<Item[]>>;

/** A list that repeats its parameter, once for each item. */
export function repeatedParam<Item>(
  item: Param<Maybe<Item>>,
): ListParam<Item | null> {
  return {
    encode: (items, name) =>
      items &&
      checkList(items, name ?? UNNAMED).map((value) => {
        const text = item.encode(value, name);
        if (text === undefined)
          throw invalid(name ?? UNNAMED, "a list with no gap", items);
        return text as string | null;
      }),
    decode(encoded, name) {
      const texts = typeof encoded === "string" ? [encoded] : encoded;
      return (
        texts &&
        checkList(texts, name ?? UNNAMED).map(
          (text) => item.decode(text, name) ?? null,
        )
      );
    },
  };
}
