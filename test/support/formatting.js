import { check, clearConfigCache, resolveConfig } from "prettier";

/** The output files that `prettier --check` would list. */
export async function unformatted(project, folder = "generated") {
  await clearConfigCache();
  const failed = [];
  for (const [path, text] of Object.entries(project.files(folder))) {
    const filepath = project.path(folder, path);
    const options = await resolveConfig(filepath, { editorconfig: true });
    if (!(await check(text, { ...options, filepath }))) failed.push(path);
  }
  return failed;
}
