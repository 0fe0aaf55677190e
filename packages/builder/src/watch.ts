import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { baseNameOf } from "@lpcc/dialects/basics";
import { includedPath } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { kindOf } from "@lpcc/project";
import type { Build } from "./build.ts";
import { listMudlib } from "./mudlib-tree.ts";

/** One save in an editor, or one checkout, causes many events. A build waits until they stop. */
const SETTLING_MS = 80;
const SOURCE_OR_SETTINGS =
  /\.(?:c|h|lpc|args|cfg|conf|mjs|cjs)$|^(?:lpcc|lpc-config|lpcc-baseline)\.json$|^(?:config|local_options)/;

/** Notices changes that can alter a build, and not the logs and saves of a game that runs in the same tree. */
export class ChangeWatcher {
  private readonly watchers: FSWatcher[];
  private readonly included = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  /** Settles after the first change since construction. */
  readonly changed: Promise<void>;

  /** `onChange` hears of every change, with the full paths of the files. */
  constructor(project: Project, onChange?: (files: string[]) => void) {
    const { root, home, hidden, options, plugins } = project;
    const settingsFiles = [options.config, options.args, options.localOptions, ...(plugins?.files ?? [])].filter(
      (path) => path !== undefined,
    );
    const mudlibFolders = listMudlib(project).folders.map((path) => join(root, path));
    const folders = new Set([home, root, ...settingsFiles.map(dirname), ...mudlibFolders]);
    const matters = (folder: string, name: string): boolean => {
      const path = join(folder, name);
      const isFolderChange = !hidden.includes(path) && folders.has(path) !== (kindOf(path) === "folder");
      return SOURCE_OR_SETTINGS.test(name) || this.included.has(name) || settingsFiles.includes(path) || isFolderChange;
    };
    const pending = new Set<string>();
    let settle = (): void => {};
    this.changed = new Promise((done) => {
      settle = () => {
        done();
        onChange?.([...pending]);
        pending.clear();
      };
    });
    this.watchers = [...folders].flatMap((folder) =>
      watchIfPresent(folder, (name) => {
        if (name.startsWith(".") || !matters(folder, name)) return;
        pending.add(join(folder, name));
        clearTimeout(this.timer);
        this.timer = setTimeout(settle, SETTLING_MS);
      }),
    );
  }

  /** A program may include a file of any name. */
  follow({ outcomes }: Build): void {
    for (const outcome of outcomes.values()) {
      this.followIncluded(outcome?.summary.answers.flatMap((answer) => includedPath(answer) ?? []) ?? []);
    }
  }

  followIncluded(paths: Iterable<string>): void {
    for (const path of paths) this.included.add(baseNameOf(path));
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers) watcher.close();
  }
}

function watchIfPresent(folder: string, onChange: (name: string) => void): FSWatcher[] {
  try {
    return [watch(folder, (_event, name) => onChange(name ?? "")).on("error", () => {})];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}
