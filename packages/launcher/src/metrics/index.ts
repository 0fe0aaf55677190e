import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import type { NodeHost } from "@lpcc/node-host";
import type { Driver } from "@lpcc/runtime";
import { GameMetrics } from "./game-metrics.ts";

const ADDRESS = "127.0.0.1";
const PLAIN_TEXT = "text/plain; charset=utf-8";

/**
 * Serves `/metrics` and `/healthz` until the process ends. The game's own thread answers, so there is no answer while
 * it boots or hangs.
 */
export async function serveMetrics(port: number, driver: Driver, host: NodeHost): Promise<GameMetrics> {
  const metrics = new GameMetrics(driver, host);
  let isEnding = false;
  host.process.exited.then(() => {
    isEnding = true;
  });

  const answer = async ({ method, url = "" }: IncomingMessage, response: ServerResponse): Promise<void> => {
    const send = (status: number, text: string, type: string = PLAIN_TEXT): void =>
      void response.writeHead(status, { "content-type": type, allow: "GET, HEAD" }).end(text);
    const [path] = url.split("?");
    if (method !== "GET" && method !== "HEAD") send(405, "Method not allowed\n");
    else if (path === "/metrics") send(200, await metrics.registry.metrics(), metrics.registry.contentType);
    else if (path !== "/healthz") send(404, "Not found\n");
    else if (isEnding) send(503, "shutting down\n");
    else send(200, "ok\n");
  };
  try {
    await once(createServer(answer).unref().listen(port, ADDRESS), "listening");
  } catch (error) {
    throw new UsageError(`cannot serve the metrics on port ${port}: ${causeOf(error)}`);
  }
  host.process.log(`Serving the metrics at http://${ADDRESS}:${port}/metrics`);
  return metrics;
}
