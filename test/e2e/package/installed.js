// Runs npm and what it installed, in a project outside the checkout.

import { execFileSync } from "node:child_process";

export function run(cwd, command, ...args) {
  // npm hands its own project's settings to the scripts that it starts.
  const env = { ...process.env, npm_config_local_prefix: undefined };
  try {
    return execFileSync(command, args, {
      cwd,
      env,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  } catch (error) {
    throw new Error(
      `${command} ${args.join(" ")}\n${error.stdout}${error.stderr}`,
      { cause: error },
    );
  }
}

export function install({ dir }, ...packages) {
  const flags = ["--save-dev", "--no-audit", "--no-fund", "--prefer-offline"];
  run(dir, "npm", "install", ...flags, ...packages);
}

/** A command that is installed in the project. */
export function npx({ dir }, ...args) {
  return run(dir, "npx", "--no", "--", ...args);
}
