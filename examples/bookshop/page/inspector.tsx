import { book } from "../../../generated/book.js";
import type { Shop } from "./use-shop.js";

interface Statement {
  text: string;
  values: unknown[];
}

/** The endpoint adds `sql` to the page, and the client keeps it. */
interface Answer {
  data: unknown;
  sql?: Statement[];
}

/** A line for each member, and for each field of the filter. */
function print(value: unknown, depth = 0): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value))
    return `[${value.map((item) => print(item, 2)).join(", ")}]`;
  const members = Object.entries(value).map(
    ([key, member]) =>
      `${key[0] === "/" ? `"${key}"` : key}: ${print(member, depth + 1)}`,
  );
  if (members.length === 0) return "{}";
  const indent = "\n" + "  ".repeat(depth);
  return depth > 1
    ? `{ ${members.join(", ")} }`
    : `{${indent}  ${members.join(`,${indent}  `)}${indent}}`;
}

/** The first clause is the heading. A subquery's `FROM` follows its `SELECT` closely, and stays with it. */
function Sql({ text, values, open }: Statement & { open: boolean }) {
  const [columns, ...clauses] = text.split(
    /(?<!\(SELECT \S+) (?=FROM )| (?=(?:ORDER|GROUP) BY |LIMIT )/,
  );
  return (
    <details open={open}>
      <summary>{columns}</summary>
      <pre tabIndex={0}>
        {clauses.join("\n").replace(/ (?=WHERE |AND |OR |JOIN )/g, "\n")}
        {values.map((value, at) => (
          <span key={at}>{`-- $${at + 1} = ${JSON.stringify(value)}`}</span>
        ))}
      </pre>
    </details>
  );
}

export function Inspector({
  request,
  page,
}: {
  request: Shop["request"];
  page: Answer | undefined;
}) {
  return (
    <aside aria-label="Under the hood" className="inspector">
      <h2>Typed query</h2>
      <pre id="query">{print(request)}</pre>
      <h2>Request</h2>
      <pre id="url">
        GET /api/books{"\n?" + book.stringify(request).replaceAll("&", "\n&")}
      </pre>
      <h2>PostgreSQL</h2>
      <div id="sql">
        {page?.sql?.map((statement, at) => (
          <Sql key={at} {...statement} open={at === 0} />
        ))}
      </div>
    </aside>
  );
}
