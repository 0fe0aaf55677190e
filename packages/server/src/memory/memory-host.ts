import { type Database, type DatabaseTarget, type FileSystem, type Host, HostError } from "@lpcc/host";
import { HostCodecs } from "../codecs/index.ts";
import { SqliteDatabase } from "../databases/sqlite.ts";
import { DiskFiles } from "../files/disk-files.ts";
import { MemoryFiles, OverlayFiles } from "../files/overlay-files.ts";
import { normalizePath } from "../files/paths.ts";
import { MemoryNetwork } from "./network.ts";
import { MemoryProcess } from "./process.ts";
import { VirtualClock } from "./virtual-clock.ts";

export interface MemoryHostOptions {
  /** The mudlib: contents by path, or a file system to read from, which is never written to. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | FileSystem;
  /** Where the clock starts, in milliseconds since 1970. By default, the current second. */
  readonly now?: number;
  /** Takes all that the world prints, in place of `process.output` and `process.errors`. */
  readonly log?: (text: string) => void;
}

/** A host that changes nothing outside itself, and in which time passes only through `clock.advance`. */
export class MemoryHost extends HostCodecs implements Host {
  readonly files: OverlayFiles;
  readonly adminFiles: OverlayFiles;
  readonly clock: VirtualClock;
  readonly process: MemoryProcess;
  readonly network: MemoryNetwork;
  /** Each starts empty, and stays open to keep its contents. */
  private readonly databases = new Map<string, Database>();

  constructor({ files = {}, now = Math.floor(Date.now() / 1000) * 1000, log }: MemoryHostOptions = {}) {
    super();
    this.clock = new VirtualClock(now);
    const readClock = (): number => this.clock.now();
    this.files = isFileSystem(files) ? new OverlayFiles(files, readClock) : new MemoryFiles(files, readClock);
    this.adminFiles = this.files;
    this.process = new MemoryProcess(this.clock, log);
    this.network = new MemoryNetwork(this.clock);
  }

  openDatabase(target: DatabaseTarget): Database {
    if (target.engine !== "sqlite") throw new HostError("ENETUNREACH", "A world in memory has no database servers");
    if (target.path === ":memory:") return new SqliteDatabase(target.path, this.clock);
    const name = normalizePath(target.path) ?? target.path;
    const database = this.databases.get(name) ?? new SqliteDatabase(":memory:", this.clock);
    this.databases.set(name, database);
    return {
      query: (sql, parameters) => database.query(sql, parameters),
      queryAll: (sql) => database.queryAll(sql),
      queryLater: (sql, done) => database.queryLater(sql, done),
      close() {},
    };
  }
}

function isFileSystem(files: NonNullable<MemoryHostOptions["files"]>): files is FileSystem {
  return typeof files.stat === "function";
}

export interface SandboxOptions extends Pick<MemoryHostOptions, "log"> {
  readonly root: string;
  readonly hidden?: readonly string[];
}

/** Where a build boots the master: it reads the mudlib on disk, writes to memory, and its timers never fire. */
export function createSandboxHost({ root, hidden, log }: SandboxOptions): MemoryHost {
  return new MemoryHost({ files: new DiskFiles(root, hidden), log });
}
