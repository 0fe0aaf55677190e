import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { isLoopback, type Stream } from "@lpcc/host";
import type { WebSocket } from "ws";
import { webSocket } from "../libraries.cjs";
import type { EventLoop } from "../node/event-loop.ts";
import { NodeStream } from "../node/stream.ts";
import { servePage, type WebFolder } from "./pages.ts";

const PROTOCOLS = ["telnet", "ascii", "binary"] as const;
const MAX_MESSAGE_BYTES = 1 << 20;
/** A client that has not become a WebSocket by then is only holding a descriptor. */
const HTTP_LIFETIME_MS = 30_000;
const MAX_HTTP_CLIENTS = 1000;
/** Proxies drop a connection that is silent for long: nginx does so after 60 seconds. */
const PING_INTERVAL_MS = 25_000;

/** Takes the sockets of a web port: serves the terminal page on them, and hands over those that become WebSockets. */
export function createWebGateway(
  loop: EventLoop,
  deliver: (stream: Stream) => void,
  folder?: WebFolder,
): (socket: Socket) => void {
  const http = process
    .getBuiltinModule("node:http")
    .createServer((request, response) => servePage(request, response, folder));
  const webSockets = new (webSocket().WebSocketServer)({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_MESSAGE_BYTES,
    handleProtocols: (offered) => PROTOCOLS.find((name) => offered.has(name)) ?? false,
  });
  const timeouts = new Map<Duplex, NodeJS.Timeout>();
  const forget = (socket: Duplex): void => {
    clearTimeout(timeouts.get(socket));
    timeouts.delete(socket);
  };
  loop.hold(() => {
    for (const socket of timeouts.keys()) socket.destroy();
  });
  http.on("upgrade", (request, socket, head) =>
    webSockets.handleUpgrade(request, socket, head, (client) => {
      forget(socket);
      const protocol = PROTOCOLS.find((name) => name === client.protocol) ?? "ascii";
      const context = { socket: request.socket, protocol, forwardedFor: clientBehindProxy(request) };
      keepAwake(client);
      deliver(new NodeStream(loop, asDuplex(client), context));
    }),
  );
  return (socket) => {
    // The oldest gives way, so that idle clients cannot lock the others out.
    if (timeouts.size >= MAX_HTTP_CLIENTS) timeouts.keys().next().value?.destroy();
    timeouts.set(
      socket,
      setTimeout(() => socket.destroy(), HTTP_LIFETIME_MS),
    );
    socket.once("close", () => forget(socket));
    http.emit("connection", socket);
  };
}

/** Anyone can send the header, so only a peer on this machine is believed. */
function clientBehindProxy({ headers, socket }: IncomingMessage): string | undefined {
  const address = headers["x-real-ip"];
  if (typeof address !== "string" || !isLoopback(socket.remoteAddress ?? "")) return undefined;
  return process.getBuiltinModule("node:net").isIP(address) ? address : undefined;
}

function keepAwake(client: WebSocket): void {
  const timer = setInterval(() => client.ping(), PING_INTERVAL_MS).unref();
  client.once("close", () => clearInterval(timer));
}

function asDuplex(client: WebSocket): Duplex {
  const duplex = new (process.getBuiltinModule("node:stream").Duplex)({
    read: () => client.resume(),
    write: (bytes, _encoding, done) => client.send(bytes, { binary: true }, done),
    final(done) {
      if (client.readyState === client.CLOSED) return done();
      client.once("close", () => done());
      client.close(1000);
    },
    destroy(error, done) {
      client.terminate();
      done(error);
    },
  });
  client.on("message", (bytes) => {
    if (!duplex.push(bytes)) client.pause();
  });
  client.on("error", (error) => duplex.destroy(error));
  client.on("close", () => duplex.push(null));
  return duplex;
}
