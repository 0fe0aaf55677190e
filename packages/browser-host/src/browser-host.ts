import { type DatabaseTarget, describeFault, type FileSystem, type Host, HostError } from "@lpcc/host";
import { MemoryProcess } from "@lpcc/memory-host";
import { BrowserClock } from "./clock.ts";
import { BrowserNetwork, type Refuse } from "./network.ts";
import { browserPlatform } from "./platform.ts";

const { codecs } = browserPlatform;
const ENGINE_NAMES = { sqlite: "SQLite", mysql: "MySQL", postgres: "PostgreSQL" };

export interface BrowserHostOptions {
  readonly files: FileSystem;
  /** Takes all that the world prints. */
  log(text: string): void;
  /** Called once the driver has asked to exit and its execution is over. */
  exited(): void;
}

/** A world in a worker: files in memory, real time, and one player. */
export class BrowserHost implements Host {
  readonly files: FileSystem;
  readonly adminFiles: FileSystem;
  readonly clock: BrowserClock = new BrowserClock((error) => this.process.log(describeFault(error)));
  readonly process: MemoryProcess;
  readonly network: BrowserNetwork;
  readonly hashes = codecs.hashes;
  readonly compression = codecs.compression;
  readonly encoding = codecs.encoding;
  readonly random = codecs.random;
  readonly randomBytes = codecs.randomBytes;

  // Most efuns give LPC only a number for a failure, so the log names the cause.
  private readonly refuse: Refuse = (action, lacking) => {
    const message = `Cannot ${action}: a browser has no ${lacking}`;
    this.process.log(`${message}.`);
    throw new HostError("ENOTSUP", message);
  };

  constructor({ files, log, exited }: BrowserHostOptions) {
    this.files = files;
    this.adminFiles = files;
    const stop = (): void => {
      this.clock.stop();
      queueMicrotask(exited);
    };
    this.process = new MemoryProcess(browserPlatform.process, { stop }, log);
    this.process.spawn = (program) => this.refuse(`start ${program}`, "programs to run");
    this.network = new BrowserNetwork(this.clock, this.refuse);
  }

  openDatabase({ engine }: DatabaseTarget): never {
    return this.refuse(`open a database of ${ENGINE_NAMES[engine]}`, "databases");
  }
}
