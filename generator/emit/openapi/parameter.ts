// What every OpenAPI parameter is made of.

export interface OpenApiParameter {
  readonly name: string;
  readonly in: "query";
  readonly description: string;
  readonly schema: object;
}

export function parameter(
  name: string,
  description: string,
  schema: object,
  rest: object = {},
): OpenApiParameter {
  return { name, in: "query", description, ...rest, schema };
}

/** A CommonMark code span, whatever backticks or line ends the text has. */
export function code(text: string): string {
  const line = text.replace(/[\r\n]/g, " ");
  const runs = line.match(/`+/g);
  if (!runs) return `\`${line}\``;
  const fence = "`".repeat(Math.max(...runs.map((run) => run.length)) + 1);
  return `${fence} ${line} ${fence}`;
}
