import { invalid } from "../../query/messages.js";
import { checkCount } from "./delimited.js";

export function checkText(value: string, name: string): string {
  if (typeof value !== "string") throw invalid(name, "text", value);
  return value;
}

export function checkDate(value: Date, name: string): Date {
  if (value instanceof Date && !isNaN(+value)) return value;
  throw invalid(name, "a valid Date", value);
}

export function checkList<List extends readonly unknown[]>(
  items: List,
  name: string,
): List {
  if (!Array.isArray(items)) throw invalid(name, "a list", items);
  checkCount(items.length);
  return items;
}
