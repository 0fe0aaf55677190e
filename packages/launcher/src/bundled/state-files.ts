import { readFileSync, rmSync } from "node:fs";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { SystemFiles } from "@lpcc/node-host";
import { shownPath } from "@lpcc/project";

const STATE_VERSION = 1;

/** For a file that may hold passwords: other users of the machine cannot read it. */
export const PRIVATE_MODE = 0o640;

/** The files in which a bundle keeps its own notes about a data folder. */
export class StateFiles {
  private readonly files: SystemFiles;

  constructor(folder: string) {
    this.files = new SystemFiles(folder);
  }

  shown(name: string): string {
    return shownPath(this.files.locate(name));
  }

  /** A file that is there but cannot be read is an error: to go on without it would lose what it records. */
  readText(name: string): string | undefined {
    try {
      return readFileSync(this.files.locate(name), "utf8");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw new UsageError(`cannot read ${this.shown(name)}: ${causeOf(error)}`);
    }
  }

  read<State>(name: string): State | undefined {
    const text = this.readText(name);
    if (text === undefined) return undefined;
    let state: { version?: unknown };
    try {
      state = JSON.parse(text) ?? {};
    } catch {
      throw new UsageError(`${this.shown(name)} is damaged; restore it from a backup, or delete it`);
    }
    if (state.version !== STATE_VERSION) throw new UsageError(`${this.shown(name)} was written by a newer lpcc`);
    return state as State;
  }

  write(name: string, state: object): void {
    this.files.replace(name, Buffer.from(`${JSON.stringify({ version: STATE_VERSION, ...state })}\n`), PRIVATE_MODE);
  }

  append(name: string, text: string): void {
    this.files.append(name, Buffer.from(text));
  }

  remove(name: string): void {
    rmSync(this.files.locate(name), { force: true });
  }

  /** Resolves when all that `write` wrote is on the disk. */
  flush(): Promise<void> {
    return this.files.flush();
  }
}
