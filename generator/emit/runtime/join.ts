// Joins the many small templates into the few files of the output's runtime.

import type { ImportExtension } from "../../options/index.js";
import type { Passage, RuntimeDraft } from "../draft.js";
import { Links, linkCode } from "../links.js";
import { isClientFile, layOut, type EntryKind } from "./layout.js";
import { chooseNames } from "./names.js";
import { Reach, type Binding, type UsedTemplate } from "./reach.js";
import { bodyOf, headingOf } from "./sections.js";
import type { Reference, Templates } from "./template.js";

export interface Demand {
  /** The templates' exports that generated modules import. */
  readonly imports: readonly Reference[];
  /** The paths that stay files of their own. */
  readonly entries: ReadonlyMap<string, EntryKind>;
}

export interface Runtime {
  /** By path, with no extension. */
  readonly drafts: ReadonlyMap<string, RuntimeDraft>;
  /** Where one of the demand's imports is found in the joined files. */
  readonly locate: (wanted: Reference) => Reference;
}

export function joinRuntime(
  templates: Templates,
  { imports, entries }: Demand,
  extension: ImportExtension,
): Runtime {
  const reach = new Reach(templates);
  const exportsOf = (entry: string): Reference[] =>
    entries.get(entry) === "public"
      ? [...templates(entry).exports].map(([name, { typeOnly }]) => ({
          from: entry,
          name,
          typeOnly,
        }))
      : imports.filter(({ from }) => from === entry);
  const wanted = new Set(
    [...imports, ...[...entries.keys()].flatMap(exportsOf)].map((one) =>
      reach.add(one),
    ),
  );
  const wantedPaths = new Set([...wanted].map(({ from }) => from));
  const files = layOut(reach.used, entries, wantedPaths);
  for (const entry of entries.keys())
    if (!files.has(entry)) files.set(entry, []);

  const fileOf = new Map<string, string>();
  for (const [file, members] of files)
    for (const { template } of members) fileOf.set(template.path, file);
  const namesIn = new Map(
    [...files].map(([file, members]) => [file, chooseNames(members, wanted)]),
  );

  function find(binding: Binding, typeOnly: boolean): Reference {
    const file = fileOf.get(binding.from);
    if (!file) return { ...binding, typeOnly };
    return { from: file, name: namesIn.get(file)!.get(binding)!, typeOnly };
  }

  function draft(file: string, members: readonly UsedTemplate[]): RuntimeDraft {
    const names = namesIn.get(file)!;
    const imported = new Links(file);
    for (const used of members) {
      for (const { binding, typeOnly } of used.names.values()) {
        const origin = find(binding, typeOnly);
        if (origin.from !== file) imported.add(origin, names.get(binding)!);
      }
    }
    const exported = new Links(file);
    for (const one of entries.has(file) ? exportsOf(file) : []) {
      const origin = find(reach.add(one), one.typeOnly);
      if (origin.from !== file || origin.name !== one.name)
        exported.add(origin, one.name);
    }
    const own = entries.has(file) ? templates(file) : undefined;
    const hasSections = !own || members.length > 1;
    return {
      kind: "runtime",
      passages: [
        ...paragraph(hasSections ? "" : own.heading),
        ...paragraph(
          (own?.isClient ?? isClientFile(file)) ? '"use client";' : "",
        ),
        ...paragraph(linkCode("import", imported.list(extension)), false),
        ...paragraph(linkCode("export", exported.list(extension)), false),
        ...members.flatMap((used) => [
          ...(hasSections ? [headingOf(used)] : []),
          ...bodyOf(used, names),
        ]),
      ],
    };
  }

  return {
    drafts: new Map([...files].map(([file, all]) => [file, draft(file, all)])),
    locate: (one) =>
      entries.has(one.from) ? one : find(reach.add(one), one.typeOnly),
  };
}

function paragraph(text: string, formatted = true): Passage[] {
  return text === "" ? [] : [{ text, formatted, attached: false }];
}
