import { basename, sep } from "node:path";

/** Whether `path` is `folder` or lies beneath it. Both are absolute. */
export function isInside(folder: string, path: string): boolean {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return path === folder || path.startsWith(prefix);
}

/** A file's name without its extension and `.schema`. */
export function stem(file: string): string {
  return basename(file).replace(
    /(\.schema)?\.(jsonc?|ya?ml|[cm]?[jt]sx?)$/i,
    "",
  );
}

export function isNamedSchema(file: string): boolean {
  return /\.schema\.\w+$/i.test(file);
}
