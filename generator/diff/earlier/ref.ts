// An earlier version in git. Its files are copied to a temporary folder, and read there.

import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { displayPath, FaultError, type Fault } from "../../fault.js";
import { filesOf, stat } from "../../load/find-inputs.js";
import { load } from "../../load/index.js";
import { isInside } from "../../load/paths.js";
import { buildModel } from "../../model/index.js";
import {
  CONFIG_NAME,
  type Options,
  type Settings,
} from "../../options/index.js";
import type { Reading } from "../compare.js";
import { settingsInCopy } from "./copy.js";
import type { Repository, TreeEntry } from "./git.js";

interface Ref {
  readonly repository: Repository;
  readonly commit: string;
  /** As it was typed. */
  readonly name: string;
}

const USE_FOLDER =
  "Check the earlier version out in a folder, install its packages, and name that folder.";

export function readRef(ref: Ref, options: Options, today: Settings): Reading {
  const top = fs.realpathSync(
    fs.mkdtempSync(join(tmpdir(), "ordery-gen-diff-")),
  );
  try {
    return new Checkout(ref, top, today).read(options);
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    // As git names a file of a commit: main:schemas/book.json.
    const place = ({ location, cause, mend }: Fault): Fault =>
      location && isInside(top, location.file)
        ? {
            location: {
              ...location,
              file: join(
                today.cwd,
                `${ref.name}:${relative(top, location.file)}`,
              ),
            },
            cause,
            mend,
          }
        : { location, cause: `At ${ref.name}: ${cause}`, mend };
    throw new FaultError(error.faults.map(place), today.cwd);
  } finally {
    fs.rmSync(top, { recursive: true, force: true });
  }
}

class Checkout {
  readonly #repository: Repository;
  readonly #top: string;
  readonly #cwd: string;
  readonly #today: Settings;
  /** The entries that are not copied yet, by where they go. */
  readonly #waiting: Map<string, TreeEntry>;

  constructor({ repository, commit }: Ref, top: string, today: Settings) {
    this.#repository = repository;
    this.#top = top;
    this.#cwd = resolve(top, repository.prefix);
    this.#today = today;
    this.#waiting = new Map(
      repository
        .entriesOf(commit)
        .map((entry) => [resolve(top, entry.path), entry]),
    );
    fs.mkdirSync(this.#cwd, { recursive: true });
  }

  /** A repository may be large, so the whole of it is copied only if the inputs are not enough. */
  read(options: Options): Reading {
    const named = resolve(this.#today.cwd, options.config ?? CONFIG_NAME);
    const config = resolve(this.#cwd, relative(this.#today.cwd, named));
    const usual = join(this.#cwd, "schemas");
    this.#copy(
      (path) =>
        path === config ||
        path === join(this.#cwd, CONFIG_NAME) ||
        isInside(usual, path),
    );
    const settings = settingsInCopy(this.#cwd, options, this.#today);
    const bases = settings.inputs.map((input) => {
      const glob = relative(this.#top, input).search(/[*?{[(!]/);
      return glob < 0
        ? input
        : dirname(`${input.slice(0, this.#top.length + 1 + glob)}x`);
    });
    this.#copy((path) => bases.some((base) => isInside(base, path)));
    if (settings.modules.length === 0) {
      try {
        return this.#build(settings, bases);
      } catch (error) {
        if (!(error instanceof FaultError)) throw error;
      }
    }
    this.#copy(() => true);
    this.#linkPackages();
    return this.#build(settings, bases);
  }

  #build(settings: Settings, bases: readonly string[]): Reading {
    const shown = (path: string) => displayPath(path, this.#cwd);
    const refuse = (cause: string, mend = USE_FOLDER) =>
      new FaultError([{ location: undefined, cause, mend }]);
    const submodule = [...this.#waiting].find(
      ([path, { kind }]) =>
        kind === "submodule" &&
        bases.some((base) => isInside(base, path) || isInside(path, base)),
    );
    if (submodule)
      throw refuse(
        `${shown(submodule[0])} is a submodule, whose files this repository does not hold.`,
      );
    const missing = [...settings.inputs, ...settings.modules].find(
      (input) => !stat(input) && filesOf(input, settings).length === 0,
    );
    if (missing)
      throw refuse(
        `There is no ${shown(missing)}.`,
        "Name a ref that has the schemas, or a folder that holds them.",
      );

    const documents = load(settings);
    // Today's copy of a file would be compared with itself, and its changes would go unseen.
    const stray = documents.files.find(
      (file) => stat(file) && !isInside(this.#top, fs.realpathSync(file)),
    );
    if (stray) {
      const path = displayPath(fs.realpathSync(stray), this.#today.cwd);
      throw refuse(
        `The schemas read ${path}, of which only today's copy is at hand.`,
      );
    }
    return { settings, model: buildModel(documents, settings) };
  }

  #copy(isWanted: (path: string) => boolean): void {
    const wanted = [...this.#waiting].filter(
      ([path, { kind }]) =>
        kind !== "submodule" && isInside(this.#top, path) && isWanted(path),
    );
    // A link may lead anywhere in the repository. It is made last, so nothing is written through one.
    if (
      wanted.length < this.#copyable() &&
      wanted.some(([, { kind }]) => kind === "link")
    )
      return this.#copy(() => true);
    wanted.sort(
      ([, a], [, b]) => Number(a.kind === "link") - Number(b.kind === "link"),
    );
    const contents = this.#repository.read(wanted.map(([, entry]) => entry));
    for (const [at, [path, { kind }]] of wanted.entries()) {
      this.#waiting.delete(path);
      fs.mkdirSync(dirname(path), { recursive: true });
      if (kind === "file") fs.writeFileSync(path, contents[at]!);
      else if (!stat(path)) fs.symlinkSync(contents[at]!, path);
    }
  }

  #copyable(): number {
    return [...this.#waiting].filter(
      ([path, { kind }]) => kind !== "submodule" && isInside(this.#top, path),
    ).length;
  }

  /** Old modules run with the packages that are installed today. */
  #linkPackages(): void {
    const real = fs.realpathSync(this.#today.cwd);
    const steps = relative(this.#top, this.#cwd).split(sep).filter(Boolean);
    for (let up = 0; up <= steps.length; up++) {
      const way = [...steps.slice(0, up).map(() => ".."), "node_modules"];
      const [from, to] = [resolve(real, ...way), resolve(this.#cwd, ...way)];
      if (stat(from) && !stat(to)) fs.symlinkSync(from, to, "junction");
    }
  }
}
