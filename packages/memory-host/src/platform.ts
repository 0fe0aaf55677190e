import type { Clock, Database, Host, HostProcess } from "@lpcc/host";

/** What a world in memory still needs from Node or a browser. None of it changes anything outside the world. */
export interface Platform {
  readonly codecs: Pick<Host, "hashes" | "compression" | "encoding" | "random" | "randomBytes">;
  readonly process: Pick<HostProcess, "id" | "usage" | "heapBytes" | "heapLimit" | "collectGarbage">;
  readonly within: Clock["within"];
  /** A clock of real time, in milliseconds from an arbitrary start. */
  createStopwatch(): { read(): number };
  /** A new and empty SQLite database in memory. */
  openScratchDatabase(clock: Clock): Database;
}
