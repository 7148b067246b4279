import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser"];

// Without these, Chromium calls Google's servers at every start.
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const candidates = CHROMIUM
    ? [CHROMIUM]
    : PATH.split(delimiter).flatMap((folder) =>
        NAMES.map((name) => join(folder, name)),
      );
  const found = candidates.find(isExecutable);
  if (found) return found;
  throw new Error(
    CHROMIUM
      ? `CHROMIUM is ${CHROMIUM}, which is not an executable file.`
      : "Chromium is not on PATH. Install it (apt-get install chromium), or put its path in CHROMIUM.",
  );
}

/** A headless Playwright `Browser`, which the caller closes. */
export async function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", ...OFFLINE],
  });
}
