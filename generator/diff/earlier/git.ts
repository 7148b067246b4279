// Reads a git repository's objects. No command here touches its index or its working tree.

import { spawnSync } from "node:child_process";
import { FaultError } from "../../fault.js";
import { didYouMean } from "../../load/wording.js";

export interface TreeEntry {
  /** From the repository's top, with forward slashes. */
  readonly path: string;
  readonly kind: "file" | "link" | "submodule";
  readonly id: string;
}

const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = {
  120000: "link",
  160000: "submodule",
};

export class Repository {
  readonly #cwd: string;
  /** The working directory's path from the top. */
  readonly prefix: string;

  private constructor(cwd: string, prefix: string) {
    this.#cwd = cwd;
    this.prefix = prefix;
  }

  /** The repository that holds the folder, or why there is none. */
  static around(cwd: string): Repository | string {
    const { error, status, stdout, stderr } = git(cwd, [
      "rev-parse",
      "--show-prefix",
    ]);
    if (error) return "git is not installed";
    if (status === 0)
      return new Repository(cwd, String(stdout).replace(/\n$/, ""));
    const said = firstLine(stderr);
    return said.startsWith("not a git repository")
      ? "this is no git repository"
      : `git says "${said}"`;
  }

  commitOf(ref: string): string | undefined {
    // Git would take it for a flag.
    if (ref.startsWith("-")) return undefined;
    const { status, stdout } = git(this.#cwd, [
      "rev-parse",
      "--verify",
      "--quiet",
      `${ref}^{commit}`,
    ]);
    return status === 0 ? /^[\da-f]+$/m.exec(String(stdout))?.[0] : undefined;
  }

  /** For a ref that names no commit. */
  mendFor(ref: string): string {
    const isShallow = String(
      this.#run(["rev-parse", "--is-shallow-repository"]),
    ).startsWith("true");
    if (isShallow)
      return "This clone is shallow. Fetch the ref first: git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'";
    const refs = String(
      this.#run(["for-each-ref", "--format=%(refname:short)"]),
    )
      .split("\n")
      .filter(Boolean);
    if (refs.includes(`origin/${ref}`)) return `Did you mean "origin/${ref}"?`;
    return didYouMean(
      ref,
      refs,
      "Name a branch, a tag or a commit that has been fetched, or a folder of earlier schemas.",
    );
  }

  entriesOf(commit: string): TreeEntry[] {
    const listing = String(
      this.#run(["ls-tree", "-r", "-z", "--full-tree", commit]),
    );
    return Array.from(
      listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g),
      ([, mode, id, path]) => ({
        path: path!,
        id: id!,
        kind: KINDS[mode!] ?? "file",
      }),
    );
  }

  /** The content of each entry, in their order. */
  read(entries: readonly TreeEntry[]): Buffer[] {
    const all = this.#run(
      ["cat-file", "--batch"],
      entries.map(({ id }) => `${id}\n`).join(""),
    );
    let at = 0;
    return entries.map(({ path }) => {
      const start = all.indexOf("\n", at) + 1;
      const size = Number(all.toString("latin1", at, start).split(" ")[2]);
      if (Number.isNaN(size))
        throw this.#failure(`it lacks the content of ${path}`);
      at = start + size + 1;
      return all.subarray(start, start + size);
    });
  }

  #run(args: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr } = git(this.#cwd, args, input);
    if (status !== 0) throw this.#failure(firstLine(stderr));
    return stdout;
  }

  #failure(why: string): FaultError {
    const cause = `Git cannot read the repository: ${why}.`;
    return new FaultError([
      {
        location: undefined,
        cause,
        mend: "Fetch the ref again, or check the repository with git fsck.",
      },
    ]);
  }
}

function git(cwd: string, args: readonly string[], input = "") {
  const env = { ...process.env, LC_ALL: "C" };
  return spawnSync("git", args, { cwd, env, input, maxBuffer: Infinity });
}

function firstLine(stderr: Buffer): string {
  return String(stderr)
    .split("\n")[0]!
    .replace(/^(fatal|error): |\.$/g, "");
}
