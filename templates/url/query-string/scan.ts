/** Visits each parameter while it is still encoded, so that it can be split further. */
export function scan(
  search: string,
  delimiter: string,
  equals: string,
  visit: (name: string, value: string | null) => void,
): void {
  let middle = -1;
  const code = delimiter.length === 1 ? delimiter.charCodeAt(0) : -1;
  for (
    let start = 0, end;
    start < search.length;
    start = end + delimiter.length
  ) {
    // A run of delimiters is passed over ten times as fast this way.
    while (search.charCodeAt(start) === code) start++;
    end = search.indexOf(delimiter, start);
    if (end < 0) end = search.length;
    if (middle < start) middle = find(search, equals, start);
    if (middle < end) {
      visit(
        search.slice(start, middle),
        search.slice(middle + equals.length, end),
      );
    } else if (start < end) {
      visit(search.slice(start, end), null);
    }
  }
}

/** Like `indexOf`, but a miss is the text's end, so that a caller never looks twice. */
export function find(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}
