import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { SystemFiles } from "@lpcc/node-host";
import { readIfPresent, realPath, shownPath } from "@lpcc/project";

const STATE_VERSION = 1;

/** "mud.mjs" => "mud-data", beside it. */
export function defaultDataFolder(bundleFile: string): string {
  return join(dirname(bundleFile), `${basename(bundleFile, extname(bundleFile))}-data`);
}

/** Where a bundle's changes go: plain files at mudlib paths, and lpcc's own notes in `.lpcc/`. */
export class DataFolder {
  readonly path: string;
  /** Hidden from LPC. */
  readonly ownFolder: string;
  private readonly ownFiles: SystemFiles;

  constructor(path: string) {
    this.path = realPath(path);
    this.ownFolder = join(this.path, ".lpcc");
    this.ownFiles = new SystemFiles(this.ownFolder);
  }

  /** Creates the folder if need be, and keeps other servers out of it until this process ends. */
  lock(): void {
    const file = join(this.ownFolder, "lock");
    try {
      mkdirSync(this.ownFolder, { recursive: true });
      const holder = readIfPresent(file)?.toString();
      if (holder !== undefined && isRunning(holder)) {
        throw new UsageError(
          `the data folder ${shownPath(this.path)} is in use by process ${Number.parseInt(holder, 10)}`,
        );
      }
      if (holder !== undefined) rmSync(file, { force: true });
      writeFileSync(file, identityOf(process.pid) ?? "", { flag: "wx" });
    } catch (error) {
      if (error instanceof UsageError) throw error;
      throw new UsageError(`cannot lock the data folder ${shownPath(this.path)}: ${causeOf(error)}`);
    }
    process.on("exit", () => rmSync(file, { force: true }));
  }

  /** The paths of the bundle that the game has deleted. */
  readDeletions(): string[] {
    return this.readState<{ paths: string[] }>("deleted.json")?.paths ?? [];
  }

  writeDeletions(paths: Iterable<string>): void {
    this.writeState("deleted.json", { paths: [...paths].sort() });
  }

  /** Kept apart from the digests, so that an ordinary boot need not read those. */
  readLastBundleId(): string | undefined {
    return this.readState<{ id: string }>("bundle.json")?.id;
  }

  /** The digest of each file of the bundle that last ran here. */
  readLastDigests(): Map<string, string> | undefined {
    const files = this.readState<{ files: [string, string][] }>("bundle-files.json")?.files;
    return files && new Map(files);
  }

  writeLastBundle(id: string, files: readonly (readonly [string, string])[]): void {
    this.writeState("bundle-files.json", { files });
    this.writeState("bundle.json", { id });
  }

  flush(): Promise<void> {
    return this.ownFiles.flush();
  }

  private readState<State>(name: string): State | undefined {
    const bytes = readIfPresent(join(this.ownFolder, name));
    if (!bytes) return undefined;
    const shown = shownPath(join(this.ownFolder, name));
    let state: { version?: unknown };
    try {
      state = JSON.parse(bytes.toString()) ?? {};
    } catch {
      throw new UsageError(`${shown} is damaged; restore it from a backup, or delete it`);
    }
    if (state.version !== STATE_VERSION) throw new UsageError(`${shown} was written by a newer lpcc`);
    return state as State;
  }

  private writeState(name: string, state: object): void {
    this.ownFiles.replace(name, Buffer.from(`${JSON.stringify({ version: STATE_VERSION, ...state })}\n`));
  }
}

/** A process's id and, where the system tells it, its start time: ids are used again, above all in containers. */
function identityOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    if (process.platform !== "linux") return `${pid}`;
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return state === "Z" ? undefined : `${pid} ${fields[18]}`;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH" ? undefined : `${pid}`;
  }
}

function isRunning(holder: string): boolean {
  const pid = Number.parseInt(holder, 10);
  const identity = pid > 0 && pid !== process.pid ? identityOf(pid) : undefined;
  return identity !== undefined && `${holder} `.startsWith(`${identity} `);
}
