import { onTestFinished } from "vitest";
import { generate } from "../../generator/index.ts";
import { Project } from "./project.js";

/** A project that is removed when the test ends. */
export function project(files) {
  const made = new Project(files);
  onTestFinished(() => made.remove());
  return made;
}

export function generateIn(made, options) {
  return generate({ cwd: made.dir, db: ["memory"], ...options });
}
