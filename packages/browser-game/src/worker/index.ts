import type { PackedContents } from "@lpcc/world/packed";
import type { ToWorker } from "../messages.ts";
import { Session } from "./session.ts";

/** Makes this worker serve the page. Its messages are handled one after the other. */
export function start(contents: PackedContents): void {
  let session: Session | undefined;
  let queue = Promise.resolve();
  const handle = async (message: ToWorker): Promise<void> => {
    if (message.kind === "open") session = await Session.open(contents, message, (answer) => postMessage(answer));
    else await session?.handle(message);
  };
  addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    queue = queue.then(() => handle(data)).catch(reportError);
  });
}
