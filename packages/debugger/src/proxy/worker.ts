import { createServer, type IncomingMessage } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { workerData } from "node:worker_threads";
import { WebSocketServer } from "ws";
import { type ProxyStart, Signal } from "../protocol.ts";
import { Relay } from "./relay.ts";

const { port, id, signals }: ProxyStart = workerData;

function signal(slot: number, value: number): void {
  Atomics.store(signals, slot, value);
  Atomics.notify(signals, slot);
}

/** A web page can reach loopback through a name of its own that resolves there. Like Node, we take no such name. */
function hasSafeHost({ headers: { host = "" } }: IncomingMessage): boolean {
  const name = host.replace(/:\d*$/, "").replace(/^\[(.*)\]$/, "$1");
  return name.toLowerCase() === "localhost" || (isIP(name) !== 0 && !/^(0\.|[0:]+$)/.test(name));
}

/** What front ends ask before they attach. */
function discovery({ url = "", headers: { host } }: IncomingMessage): object | undefined {
  const path = url.replace(/\/?(\?.*)?$/, "");
  if (path === "/json/version") return { Browser: `node.js/${process.version}`, "Protocol-Version": "1.1" };
  if (path !== "/json" && path !== "/json/list") return undefined;
  const target = {
    description: "node.js instance",
    devtoolsFrontendUrl: `devtools://devtools/bundled/js_app.html?experiments=true&v8only=true&ws=${host}/${id}`,
    id,
    title: "lpcc",
    type: "node",
    url: "file://",
    webSocketDebuggerUrl: `ws://${host}/${id}`,
  };
  return [target];
}

const server = createServer((request, response) => {
  const found = hasSafeHost(request) ? discovery(request) : undefined;
  if (found) response.setHeader("Content-Type", "application/json; charset=UTF-8").end(JSON.stringify(found));
  else response.writeHead(400).end();
});
new WebSocketServer({ server, path: `/${id}`, verifyClient: ({ req }: { req: IncomingMessage }) => hasSafeHost(req) })
  .on("connection", (socket) => new Relay(socket, () => signal(Signal.ready, 1)))
  .on("error", () => signal(Signal.port, -1));
server.listen(port, "127.0.0.1", () => signal(Signal.port, (server.address() as AddressInfo).port));
