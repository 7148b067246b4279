// What `verify` prints without --json.

import { count } from "../cli/report.js";
import { groupBy } from "../database/catalogue.js";
import { SAMPLE_SIZE } from "../database/rows/probe.js";
import { listed } from "../load/wording.js";
import type { Finding } from "./finding.js";
import type { Verified } from "./index.js";

export function describeVerified(verified: Verified): string {
  const { findings, resources, address, sampled } = verified;
  const errors = findings.filter(({ level }) => level === "error");
  const warnings = findings.filter(({ level }) => level === "warning");
  const outcome =
    findings.length === 0
      ? "no errors or warnings"
      : `${count(errors.length, "error")}, ${count(warnings.length, "warning")}`;
  const summary = [
    `${count(resources, "resource")} against ${address.shown}: ${outcome}.`,
  ];
  if (sampled.length > 0) {
    summary.push(
      `At most ${SAMPLE_SIZE.toLocaleString("en")} rows were checked in ${listed(sampled, 5)}. --scan checks every row.`,
    );
  }
  // The errors come last, where a terminal leaves them in sight. A relation and its reverse say the same.
  const alike = groupBy([...warnings, ...errors], ({ message }) => message);
  return [...Array.from(alike.values(), describe), summary.join("\n")].join(
    "\n\n",
  );
}

function describe(alike: readonly Finding[]): string {
  const { level, message } = alike[0]!;
  const places = alike.map(({ resource, pointer }) =>
    pointer === null ? resource : `${resource} ${pointer}`,
  );
  return `${level}: ${places.join(", ")}\n${message.replace(/^/gm, "  ")}`;
}
