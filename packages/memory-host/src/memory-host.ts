import { type Database, type DatabaseTarget, type Host, HostError, normalizePath, seededRandom } from "@lpcc/host";
import { MemoryNetwork } from "./network.ts";
import { MemoryFiles, OverlayFiles, type ReadableFiles } from "./overlay-files.ts";
import type { Platform } from "./platform.ts";
import { MemoryProcess } from "./process.ts";
import { VirtualClock } from "./virtual-clock.ts";

export interface MemoryHostOptions {
  /** The mudlib: contents by path, or a file system to read from, which is never written to. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | ReadableFiles;
  /** Where the clock starts, in milliseconds since 1970. By default, the current second. */
  readonly now?: number;
  /** Makes `random` repeatable. */
  readonly seed?: number;
  /** Takes all that the world prints, in place of `process.output` and `process.errors`. */
  readonly log?: (text: string) => void;
}

/** A host that changes nothing outside itself, and in which time passes only through `clock.advance`. */
export class MemoryHost implements Host {
  readonly files: OverlayFiles;
  readonly adminFiles: OverlayFiles;
  readonly clock: VirtualClock;
  readonly process: MemoryProcess;
  readonly network: MemoryNetwork;
  readonly hashes: Host["hashes"];
  readonly compression: Host["compression"];
  readonly encoding: Host["encoding"];
  readonly random: Host["random"];
  readonly randomBytes: Host["randomBytes"];
  private readonly platform: Platform;
  /** Each starts empty, and stays open to keep its contents. */
  private readonly databases = new Map<string, Database>();

  constructor(
    platform: Platform,
    { files = {}, now = Math.floor(Date.now() / 1000) * 1000, seed, log }: MemoryHostOptions = {},
  ) {
    const { hashes, compression, encoding, random, randomBytes } = platform.codecs;
    this.hashes = hashes;
    this.compression = compression;
    this.encoding = encoding;
    this.random = seed === undefined ? random : seededRandom(seed);
    this.randomBytes = randomBytes;
    this.platform = platform;
    this.clock = new VirtualClock(now, platform);
    const readClock = (): number => this.clock.now();
    this.files = isFileSystem(files) ? new OverlayFiles(files, readClock) : new MemoryFiles(files, readClock);
    this.adminFiles = this.files;
    this.process = new MemoryProcess(platform.process, this.clock, log);
    this.network = new MemoryNetwork(this.clock);
  }

  openDatabase(target: DatabaseTarget): Database {
    if (target.engine !== "sqlite") throw new HostError("ENETUNREACH", "A world in memory has no database servers");
    if (target.path === ":memory:") return this.platform.openScratchDatabase(this.clock);
    const name = normalizePath(target.path) ?? target.path;
    const database = this.databases.get(name) ?? this.platform.openScratchDatabase(this.clock);
    this.databases.set(name, database);
    return {
      query: (sql, parameters) => database.query(sql, parameters),
      queryAll: (sql) => database.queryAll(sql),
      queryLater: (sql, done) => database.queryLater(sql, done),
      close() {},
    };
  }
}

function isFileSystem(files: NonNullable<MemoryHostOptions["files"]>): files is ReadableFiles {
  return typeof files.stat === "function";
}
