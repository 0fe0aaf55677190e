import type { Signal } from "@lpcc/host";
import type { NodeHost } from "./node/node-host.ts";

/** Listening for SIGUSR1 also keeps Node from opening its inspector on that signal. */
const SIGNALS: readonly Signal[] = ["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR1", "SIGUSR2"];
const KEEP_ALIVE_MS = 3_600_000;

/**
 * Makes this process the driver's: calls `start`, and serves until the driver exits. Resolves with the exit status
 * once all output has gone out and all saves are on the disk. Rejects with whatever `start` throws.
 */
export async function serve(host: NodeHost, start: () => void): Promise<number> {
  const onSignal = (signal: Signal): void => host.process.deliver(signal);
  const onFault = (error: unknown): void =>
    host.reportFault(error, "Uncaught error in the JavaScript of a plugin, or of lpcc");
  const keepAlive = setInterval(() => {}, KEEP_ALIVE_MS);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("uncaughtException", onFault);
  // A log that nobody reads any more, or a full disk under it, is no reason to drop the players.
  for (const output of [process.stdout, process.stderr]) output.on("error", () => {});
  try {
    start();
    return await host.process.exited;
  } finally {
    await host.close();
    await Promise.all([process.stdout, process.stderr].map((output) => new Promise((done) => output.write("", done))));
    clearInterval(keepAlive);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off("uncaughtException", onFault);
  }
}
