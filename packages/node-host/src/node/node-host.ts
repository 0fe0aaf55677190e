import { type Database, type DatabaseTarget, describeFault, type Host } from "@lpcc/host";
import { HostCodecs } from "../codecs/index.ts";
import { NodeDatabases } from "../databases/index.ts";
import { AdminFiles } from "../files/admin-files.ts";
import { DiskFiles } from "../files/disk-files.ts";
import type { HostFiles } from "../files/system-files.ts";
import { NodeClock } from "./clock.ts";
import { EventLoop } from "./event-loop.ts";
import { type NetworkOptions, NodeNetwork } from "./network.ts";
import { NodeProcess } from "./process.ts";

export interface NodeHostOptions extends NetworkOptions {
  /** The mudlib's folder. */
  readonly root: string;
  /** Files and folders of the machine that LPC must not reach, should they lie in the mudlib. */
  readonly hidden?: readonly string[];
  /** To use in place of the folder, as a bundle does. */
  readonly files?: HostFiles;
  readonly adminFiles?: HostFiles;
}

/** The real machine. */
export class NodeHost extends HostCodecs implements Host {
  readonly files: HostFiles;
  readonly adminFiles: HostFiles;
  readonly clock: NodeClock;
  readonly process: NodeProcess;
  readonly network: NodeNetwork;
  private readonly loop = new EventLoop((error) => this.reportFault(error));
  private readonly databases = new NodeDatabases(this, this.loop);

  constructor(options: NodeHostOptions) {
    super();
    this.process = new NodeProcess(this.loop, options.root);
    const log = (message: string): void => this.process.log(message);
    this.files = options.files ?? new DiskFiles(options.root, options.hidden).startSaveQueue(log);
    this.adminFiles = options.adminFiles ?? new AdminFiles(options.root, options.hidden);
    this.clock = new NodeClock(this.loop);
    this.network = new NodeNetwork(this.loop, this, options, log);
  }

  openDatabase(target: DatabaseTarget): Database {
    return this.databases.open(target);
  }

  reportFault(error: unknown, what?: string): void {
    this.process.log(describeFault(error, what));
  }

  /** Ends the world: sends what is pending, closes all that is open, and waits until the saves are on the disk. */
  async close(): Promise<void> {
    this.loop.stop();
    await Promise.all([this.loop.closeAll(), this.files.flush(), this.adminFiles.flush()]);
  }
}

export function createNodeHost(options: NodeHostOptions): NodeHost {
  return new NodeHost(options);
}
