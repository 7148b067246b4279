import { vi } from "vitest";
import { main } from "../../generator/cli/main.ts";

/** Runs ordery-gen in a project, in this process, and gives `{ code, out, err }`. */
export async function command(made, ...args) {
  const printed = { out: "", err: "" };
  vi.spyOn(console, "log").mockImplementation(
    (text) => (printed.out += `${text}\n`),
  );
  vi.spyOn(console, "error").mockImplementation(
    (text) => (printed.err += `${text}\n`),
  );
  vi.spyOn(process, "cwd").mockReturnValue(made.dir);
  try {
    return { code: await main(args), ...printed };
  } finally {
    vi.restoreAllMocks();
  }
}
