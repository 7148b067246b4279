// Two ways to run a version of the shop. Each gives a function from a name to `{ codec, list }`.

import { Version } from "../../../generator/diff/version.ts";
import { generate } from "../../../generator/index.ts";
import { toPageState } from "../../../generator/model/page-state/index.ts";
import { memory } from "../../../templates/db/memory.ts";
import { memoryRelations } from "../../../templates/db/memory/relations/index.ts";
import { memorySummaries } from "../../../templates/db/memory/summaries.ts";
import { definePageState } from "../../../templates/url/page-state/define.ts";
import { load } from "../../support/load.js";
import { Project } from "../../support/project.js";
import { filesOf } from "./shop.js";

/** On the runtime where it stands, which is quick. */
export function fromModel({ model, settings }) {
  const version = new Version(model, settings.style);
  const served = new Map([
    ...model.resources.map(({ name }) => {
      const { codec, storage } = version.named(name);
      return [
        name,
        { codec, list: memory(storage, memoryRelations, memorySummaries).list },
      ];
    }),
    ...model.pageStates.map((state) => [
      state.name,
      { codec: definePageState(toPageState(state).properties) },
    ]),
  ]);
  return (name) => served.get(name);
}

/** On generated code, which owes nothing to `diff`. */
export async function fromOutput({ project, model }, home) {
  home.write(filesOf(project));
  await generate({ cwd: home.dir });
  // Node would not import one path afresh.
  const made = new Project();
  try {
    const files = [
      ...model.resources.map(({ module }) => `${module}.db.js`),
      "index.js",
    ];
    const exported = await load(
      made,
      files
        .map(
          (file) =>
            `export * from ${JSON.stringify(home.path("generated", file))};`,
        )
        .join("\n"),
    );
    return (name) => ({
      codec: exported[name.toLowerCase()],
      list: exported[`${name.toLowerCase()}Memory`]?.list,
    });
  } finally {
    made.remove();
  }
}
