import type { LookupAddress } from "node:dns";
import type { Server, Socket } from "node:net";
import { type Endpoint, HostError, type ListenOptions } from "@lpcc/host";
import { toHostError, withHostErrors } from "../system-errors.ts";
import { toEndpoint } from "./stream.ts";

const BACKLOG = 1024;
const SERVER_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000, allowHalfOpen: true };
const LISTEN_ERRORS = "tracing:net.server.listen:error";

const net = () => process.getBuiltinModule("node:net");

/** A TCP port. Node binds and listens in one step, so callers are turned away until `listen` is called. */
export class BoundPort {
  readonly local: Endpoint;
  private readonly server: Server;
  private accept: (socket: Socket) => void = (socket) => socket.resetAndDestroy();
  private report: ((error: Error) => void) | undefined;

  constructor(options: ListenOptions) {
    if (!Number.isInteger(options.port) || options.port < 0 || options.port > 65535) {
      throw new HostError("EINVAL", `${options.port} is not a port number`);
    }
    this.server = net().createServer(SERVER_OPTIONS, (socket) => this.accept(socket));
    this.server.on("error", (error) => this.report?.(error));
    listenAtOnce(this.server, options);
    const name = this.server.address();
    if (name === null || typeof name === "string") {
      this.close();
      throw new HostError("EINVAL", "This is no TCP socket");
    }
    this.local = toEndpoint(name.address, name.port);
  }

  listen(accept: (socket: Socket) => void, report: (error: Error) => void): void {
    this.accept = accept;
    this.report = report;
  }

  close(): void {
    this.server.close();
  }
}

/**
 * `socket_bind` must return the port's number or the failure at once. A server emits its error only on a later tick,
 * but Node's diagnostics channel has it before `listen` returns.
 */
function listenAtOnce(server: Server, { address, port, descriptor }: ListenOptions): void {
  const channels = process.getBuiltinModule("node:diagnostics_channel");
  let failure: unknown = new HostError("EIO", "Node did not open the port at once");
  const noteFailure = (message: unknown): void => {
    failure = (message as { error: unknown }).error;
  };
  const host = address === "localhost" ? "127.0.0.1" : address;
  const listen = (): void => void server.listen({ host, port, backlog: BACKLOG, exclusive: true });
  channels.subscribe(LISTEN_ERRORS, noteFailure);
  try {
    withHostErrors(() => {
      if (descriptor !== undefined) server.listen({ fd: descriptor }, BACKLOG);
      else if (host === undefined) listen();
      else withoutLookup(host, listen);
    });
  } finally {
    channels.unsubscribe(LISTEN_ERRORS, noteFailure);
  }
  if (!server.listening) throw toHostError(failure);
}

/**
 * A server passes even a numeric address through `dns.lookup`, which answers on a later tick, and it has no `lookup`
 * option. So that function answers at once while `listen` runs. Node 26's `net.BoundSocket` needs none of this.
 */
function withoutLookup(address: string, listen: () => void): void {
  const dns = process.getBuiltinModule("node:dns");
  const { lookup } = dns;
  const family = net().isIP(address) || 4;
  type Found = (error: null, result: string | LookupAddress[], family?: number) => void;
  // Newer versions of Node pass the option `all`, and want a list.
  const answer = (_name: string, ...rest: [Found] | [object, Found]): void =>
    rest.length === 1 ? rest[0](null, address, family) : rest[1](null, [{ address, family }]);
  Object.assign(dns, { lookup: answer });
  try {
    listen();
  } finally {
    dns.lookup = lookup;
  }
}
