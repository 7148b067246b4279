// Tells the text that only people read from the text that decides names, types and values.

const PROSE =
  /^(description|markdownDescription|title|summary|\$comment|examples?|externalDocs|info|tags|x-(?!ordery$).*)$/;
/** Their members are named by the user, so `title` there is no keyword. */
const NAMED_MEMBERS =
  /^(properties|patternProperties|dependentSchemas|\$defs|definitions|schemas|resources)$/;

/** Whether the value that these keys lead to, from the root, is prose or lies within prose. */
export function isProse(path: readonly string[]): boolean {
  let isName = false;
  for (const key of path) {
    if (!isName && /^(x-ordery|enum|const|default)$/.test(key)) return false;
    if (!isName && PROSE.test(key)) return true;
    isName = !isName && NAMED_MEMBERS.test(key);
  }
  return false;
}
