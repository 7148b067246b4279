/** The property names of a JSON Pointer (RFC 6901). */
export function splitPointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((name) =>
      name.includes("~") ? name.replace(/~1/g, "/").replace(/~0/g, "~") : name,
    );
}

export function joinPointer(names: readonly (string | number)[]): string {
  return names
    .map((name) => "/" + String(name).replace(/~/g, "~0").replace(/\//g, "~1"))
    .join("");
}

/** Whether `pointer` is `parent` or lies beneath it. */
export function covers(parent: string, pointer: string): boolean {
  return pointer === parent || pointer.startsWith(parent + "/");
}

/** Puts a backslash before each character that would end the pointer in an expression. */
export function escapePointer(pointer: string): string {
  return pointer.replace(/[^!-\uffff]|[,()[\]"\\]/g, "\\$&");
}

export function unescapeText(text: string): string {
  return text.includes("\\") ? text.replace(/\\([^])/g, "$1") : text;
}

/**
 * Visits each item of a comma-separated list, without the spaces around it and with its
 * escapes still in. A blank text has no items.
 */
export function forEachItem(
  text: string,
  visit: (item: string, position: number) => void,
): void {
  let start = 0;
  let end = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 44) {
      visit(text.slice(start, end), start);
      start = end = at + 1;
    } else if (code > 32) {
      if (start === end) start = at;
      if (code === 92) at++;
      end = at + 1;
    }
  }
  if (end > 0) visit(text.slice(start, end), start);
}
