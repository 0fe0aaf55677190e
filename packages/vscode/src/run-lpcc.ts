import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Lpcc } from "./find-lpcc.ts";

export interface Listeners {
  /** A line of results. */
  onLine(line: string): void;
  /** A line of progress or of the log. */
  onLog?(line: string): void;
  readonly signal?: AbortSignal;
}

/** 1 only says that the LPC has errors. */
const WORST_ORDINARY_STATUS = 1;
const LOG_LINES_KEPT = 20;

/** Runs one command to its end. If lpcc gives up, the error has its words. */
export async function runLpcc(lpcc: Lpcc, cwd: string, args: readonly string[], listeners: Listeners): Promise<void> {
  const { onLine, onLog, signal } = listeners;
  const child = spawn(lpcc.command, [...lpcc.args, ...args], {
    cwd,
    env: { ...process.env, ...lpcc.env },
    stdio: ["ignore", "pipe", "pipe"],
    signal,
    // A test in an endless loop, or at a breakpoint, would not hear a gentler one.
    killSignal: "SIGKILL",
  });
  const log: string[] = [];
  let hasResults = false;
  createInterface(child.stdout).on("line", (line) => {
    hasResults = true;
    onLine(line);
  });
  createInterface(child.stderr).on("line", (line) => {
    log.push(line);
    onLog?.(line);
  });
  const [status] = await once(child, "close");
  if (status === 0 || (status === WORST_ORDINARY_STATUS && hasResults)) return;
  throw new Error(log.slice(-LOG_LINES_KEPT).join("\n") || `${lpcc.description} ended without a word.`);
}
