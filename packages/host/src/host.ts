import type { Compression, Encoding, Hashes } from "./codecs.ts";
import type { Database, DatabaseTarget } from "./databases.ts";
import type { FileSystem } from "./files.ts";
import type { Network, Stream } from "./network.ts";

export interface Timer {
  cancel(): void;
}

/** All times are in milliseconds. */
export interface Clock {
  /** Since 1970. */
  now(): number;
  /** Since 1970, in whole microseconds. Mudlibs make ids of it, so on a real clock no two readings are alike. */
  microseconds(): number;
  /** With a fraction, from an arbitrary start. It never goes back, and stands still while a debugger has paused. */
  monotonic(): number;
  /** Calls back once from the event loop. A delay of 0 means after the input and output that is ready now. */
  after(delay: number, callback: () => void): Timer;
  /** Runs `work`, which must not call LPC, and interrupts it after `limit`. Undefined if it was interrupted. */
  within<T>(limit: number, work: () => T): { readonly value: T } | undefined;
}

export interface ResourceUsage {
  /** CPU time in milliseconds. */
  readonly userTime: number;
  readonly systemTime: number;
  readonly maxResidentKilobytes: number;
  readonly minorFaults: number;
  readonly majorFaults: number;
  readonly blocksRead: number;
  readonly blocksWritten: number;
  readonly voluntarySwitches: number;
  readonly involuntarySwitches: number;
}

export type Signal = "SIGTERM" | "SIGINT" | "SIGHUP" | "SIGUSR1" | "SIGUSR2";

export interface HostProcess {
  readonly id: number;
  stdout(text: string): void;
  stderr(text: string): void;
  /** One message from lpcc itself to the admin, without a line end. */
  log(message: string): void;
  /** Returns. The process ends when the running execution is over and output has gone out. The last call wins. */
  exit(status: number): void;
  /** The driver's answer to signals, called between executions. Without one, the process just ends. */
  onSignal(handler: (signal: Signal) => void): void;
  environment(name: string): string | undefined;
  setEnvironment(name: string, value: string | undefined): void;
  usage(): ResourceUsage;
  /** The bytes in use, garbage included. */
  heapBytes(): number;
  /** The most bytes that can stay in use. Beyond that the process dies. */
  readonly heapLimit: number;
  collectGarbage(): void;
  /** Starts a program, with no shell. The stream is its standard input, and what `reads` says. */
  spawn(program: string, args: readonly string[], reads: "output" | "output and errors"): Stream;
}

/** All that a world can reach outside itself. */
export interface Host {
  /** The mudlib. */
  readonly files: FileSystem;
  /**
   * The machine's files, for paths that the admin gave: the pid file, logs, site bans. A relative path starts in the
   * mudlib. Never pass it a path that LPC chose.
   */
  readonly adminFiles: FileSystem;
  readonly clock: Clock;
  readonly process: HostProcess;
  readonly network: Network;
  readonly hashes: Hashes;
  readonly compression: Compression;
  /** In [0, 1). Fast, and not for secrets. */
  random(): number;
  /** Fit for secrets. */
  randomBytes(count: number): Uint8Array;
  /** By iconv's names, such as `UTF-8`, `GBK` or `ASCII//TRANSLIT`. Undefined if unknown. */
  encoding(name: string): Encoding | undefined;
  openDatabase(target: DatabaseTarget): Database;
}
