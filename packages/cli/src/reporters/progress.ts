import type { BuildOptions } from "@lpcc/builder";

/** A quick build is over before a bar could be read. */
const QUIET_MS = 300;

/** Shows a bar on stderr while `work` runs, if that is a terminal. */
export async function withProgressBar<Result>(
  work: (onProgress: BuildOptions["onProgress"]) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(undefined);
  const { SingleBar } = (await import("cli-progress")).default;
  const bar = new SingleBar({ format: "{bar} {value}/{total} programs", clearOnComplete: true, linewrap: true });
  const showFrom = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return await work((done, total) => {
      if (isShown) bar.update(done);
      else if (performance.now() >= showFrom) {
        isShown = true;
        bar.start(total, done);
      }
    });
  } finally {
    bar.stop();
  }
}
