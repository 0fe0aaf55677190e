import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import type { TLSSocket } from "node:tls";
import { type Endpoint, HostError, type Stream, type StreamEvents, type TlsOptions, type TlsSession } from "@lpcc/host";
import { toHostError } from "../system-errors.ts";
import type { EventLoop } from "./event-loop.ts";
import { describeSession, type TlsUpgrader } from "./tls.ts";

/** How long a peer may take over the rest of its output, after we have hung up, and when the process ends. */
const LINGER_MS = 30_000;
const LINGER_AT_EXIT_MS = 1000;
const NOWHERE: Endpoint = { address: "0.0.0.0", port: 0 };

export function toEndpoint(address: string | undefined, port: number | undefined): Endpoint {
  return address === undefined ? NOWHERE : { address: address.replace(/^::ffff:(?=\d+\.)/, ""), port: port ?? 0 };
}

export interface StreamContext {
  /** The socket that carries the stream, for its addresses. */
  readonly socket?: Socket;
  readonly upgrader?: TlsUpgrader;
  readonly protocol?: Stream["protocol"];
  /** Whom an outgoing connection is for, until it is established. */
  readonly target?: Endpoint;
  /** The client's address, where the socket's own peer is a proxy. */
  readonly forwardedFor?: string;
}

export class NodeStream implements Stream {
  readonly protocol: Stream["protocol"];
  remote = NOWHERE;
  tls: TlsSession | undefined;
  private readonly loop: EventLoop;
  private readonly upgrader: TlsUpgrader | undefined;
  private readonly release: () => void;
  private readonly socket: Socket | undefined;
  private knownLocal: Endpoint | undefined;
  private duplex: Duplex;
  private events: StreamEvents | undefined;
  private isOpen = true;
  private hasEnded = false;
  private isBacklogged = false;
  private failure: HostError | undefined;

  constructor(loop: EventLoop, duplex: Duplex, context: StreamContext = {}) {
    const { socket, upgrader, protocol, target, forwardedFor } = context;
    this.loop = loop;
    this.duplex = duplex;
    this.upgrader = upgrader;
    this.protocol = protocol;
    this.socket = socket;
    this.release = loop.hold(() => this.hangUp(LINGER_AT_EXIT_MS));
    this.watch(duplex);
    if (!socket) return;
    if (!target) {
      this.inspect(socket);
      if (forwardedFor) this.remote = toEndpoint(forwardedFor, socket.remotePort);
      return;
    }
    this.remote = target;
    socket.once(isSecure(socket) ? "secureConnect" : "connect", () => {
      this.inspect(socket);
      this.notify((events) => events.connect?.());
    });
  }

  /** The system has chosen it before the connection is established. */
  get local(): Endpoint {
    return this.knownLocal ?? toEndpoint(this.socket?.localAddress, this.socket?.localPort);
  }

  get pendingBytes(): number {
    return this.duplex.writableLength;
  }

  receive(events: StreamEvents): void {
    const isFirst = !this.events;
    this.events = events;
    if (!isFirst) return;
    if (this.duplex.closed) setImmediate(() => this.ended());
    else this.duplex.on("data", this.onData);
  }

  write(bytes: Uint8Array): void {
    if (!this.isOpen || !this.duplex.writable) return;
    this.duplex.write(bytes, this.onWritten);
    if (this.pendingBytes > 0) this.isBacklogged = true;
  }

  pause(): void {
    this.duplex.pause();
  }

  resume(): void {
    this.duplex.resume();
  }

  startTls(role: "client" | "server", options: TlsOptions, done: (error?: HostError) => void): void {
    if (!this.upgrader) throw new HostError("ENOTSUP", "This kind of connection cannot start TLS");
    const plain = this.duplex;
    const secure = this.upgrader.upgrade(plain, role, options, (error) => {
      if (!error) this.inspect(secure);
      if (this.isOpen) this.loop.run(() => done(error));
    });
    plain.off("data", this.onData);
    this.duplex = secure;
    this.watch(secure);
    if (this.events) secure.on("data", this.onData);
  }

  close(): void {
    if (this.isOpen) void this.hangUp(LINGER_MS);
  }

  abort(): void {
    this.isOpen = false;
    this.duplex.destroy();
  }

  private readonly onData = (bytes: Buffer): void => this.notify((events) => events.data(bytes));

  private readonly onWritten = (error?: Error | null): void => {
    if (error || !this.isBacklogged || this.pendingBytes > 0) return;
    this.isBacklogged = false;
    this.notify((events) => events.drain?.());
  };

  private watch(duplex: Duplex): void {
    duplex.on("error", (error) => {
      this.failure ??= toHostError(error);
    });
    duplex.on("end", () => duplex === this.duplex && this.ended());
    duplex.on("close", () => {
      if (duplex !== this.duplex) return;
      this.release();
      this.ended();
    });
  }

  private inspect(socket: Socket): void {
    this.knownLocal = toEndpoint(socket.localAddress, socket.localPort);
    this.remote = toEndpoint(socket.remoteAddress, socket.remotePort);
    if (isSecure(socket)) this.tls = describeSession(socket);
  }

  private ended(): void {
    if (!this.events || this.hasEnded) return;
    this.hasEnded = true;
    this.notify((events) => events.close(this.failure));
  }

  private notify(event: (events: StreamEvents) => void): void {
    const { events } = this;
    if (events && this.isOpen) this.loop.run(() => event(events));
  }

  private hangUp(patience: number): Promise<void> {
    const { duplex } = this;
    this.isOpen = false;
    if (duplex.destroyed) return Promise.resolve();
    return new Promise((resolve) => {
      const timeout = setTimeout(() => duplex.destroy(), patience);
      duplex.once("close", () => {
        clearTimeout(timeout);
        resolve();
      });
      // Closing a socket that has unread input would reset it, and the peer could lose our last output.
      duplex.resume();
      duplex.end(() => setImmediate(() => duplex.destroy()));
    });
  }
}

function isSecure(socket: Socket): socket is TLSSocket {
  return "encrypted" in socket;
}
