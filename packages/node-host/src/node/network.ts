import type { Socket } from "node:net";
import {
  attempt,
  type ConnectionLimits,
  type ConnectOptions,
  DEFAULT_CONNECTION_LIMITS,
  type Endpoint,
  type FileSystem,
  type Host,
  HostError,
  isLoopback,
  type ListenOptions,
  type Network,
  type Stream,
  type TcpPort,
  type TlsOptions,
  type UdpPort,
} from "@lpcc/host";
import { toHostError, withHostErrors } from "../system-errors.ts";
import { createWebGateway } from "../web/gateway.ts";
import { debuggerPort } from "./debugger-port.ts";
import type { EventLoop } from "./event-loop.ts";
import { NodeStream, toEndpoint } from "./stream.ts";
import { BoundPort } from "./tcp-port.ts";
import { TlsUpgrader } from "./tls.ts";

export interface NetworkOptions {
  /** Refuse every outgoing connection, datagram and look-up, except to loopback. */
  readonly offline?: boolean;
  /** A port on which to serve the browser terminal. */
  readonly webPort?: number;
  readonly limits?: Partial<ConnectionLimits>;
}

const MOST_HANDSHAKES = 1000;

const net = () => process.getBuiltinModule("node:net");
const dns = () => process.getBuiltinModule("node:dns");

export class NodeNetwork implements Network {
  readonly webPort: number | undefined;
  readonly limits: ConnectionLimits;
  private readonly loop: EventLoop;
  private readonly files: FileSystem;
  private readonly upgrader: TlsUpgrader;
  private readonly offline: boolean;
  private readonly log: (message: string) => void;
  private resolver: import("node:dns").Resolver | undefined;

  constructor(
    loop: EventLoop,
    { files, adminFiles }: Pick<Host, "files" | "adminFiles">,
    options: NetworkOptions,
    log: (message: string) => void,
  ) {
    this.loop = loop;
    this.files = files;
    this.upgrader = new TlsUpgrader(adminFiles);
    this.offline = options.offline === true;
    this.webPort = options.webPort;
    this.limits = { ...DEFAULT_CONNECTION_LIMITS, ...options.limits };
    this.log = log;
  }

  get hostName(): string {
    return process.getBuiltinModule("node:os").hostname();
  }

  mayReach(host: string): boolean {
    return !this.offline || isLoopback(host);
  }

  checkTls(options: TlsOptions): string | undefined {
    return this.upgrader.check(options);
  }

  bindTcp(options: ListenOptions): TcpPort {
    if (options.tls) this.checkTls(options.tls);
    const port = new BoundPort(options);
    const release = this.loop.hold(() => port.close());
    return {
      local: port.local,
      listen: (accept) =>
        port.listen(this.acceptor(options, accept), (error) => this.log(`Port ${port.local.port}: ${error.message}`)),
      close() {
        release();
        port.close();
      },
    };
  }

  connect({ host, port, localPort, tls }: ConnectOptions): Stream {
    if (!this.mayReach(host)) throw refusedOffline(host);
    // Whoever reaches the debugger runs any code. This machine has too many names to tell it from others by its name.
    if (port === debuggerPort()) throw new HostError("ECONNREFUSED", `Cannot reach port ${port}: the debugger uses it`);
    const options = {
      host: host === "localhost" ? "127.0.0.1" : host,
      port,
      localPort,
      noDelay: true,
      allowHalfOpen: true,
    };
    const socket = withHostErrors(() =>
      tls
        ? process.getBuiltinModule("node:tls").connect({ ...options, ...this.upgrader.clientOptions(tls) })
        : net().connect(options),
    );
    return new NodeStream(this.loop, socket, { socket, upgrader: this.upgrader, target: { address: host, port } });
  }

  bindUdp(local: Partial<Endpoint>, receive: (bytes: Uint8Array, sender: Endpoint) => void): UdpPort {
    const family = net().isIPv6(local.address ?? "") ? 6 : 4;
    const socket = process.getBuiltinModule("node:dgram").createSocket({
      type: `udp${family}`,
      // Answering at once for a numeric address makes `bind` and its errors synchronous.
      lookup: (host, _options, found) =>
        net().isIP(host) ? found(null, host, family) : dns().lookup(host, family, found),
    });
    let failure: Error | undefined;
    socket.on("error", (error) => {
      failure = error;
    });
    socket.on("message", (bytes, from) => this.loop.run(() => receive(bytes, toEndpoint(from.address, from.port))));
    withHostErrors(() => socket.bind({ address: local.address, port: local.port ?? 0, exclusive: true }));
    if (failure) {
      socket.close();
      throw toHostError(failure);
    }
    const release = this.loop.hold(() => void socket.close());
    const { address, port } = socket.address();
    return {
      local: toEndpoint(address, port),
      send: (bytes, host, remotePort) => {
        if (!this.mayReach(host)) throw refusedOffline(host);
        withHostErrors(() => socket.send(bytes, remotePort, host === "localhost" ? "127.0.0.1" : host));
      },
      close() {
        release();
        socket.close();
      },
    };
  }

  lookUpAddress(name: string, done: (address: string | undefined) => void): void {
    if (name.toLowerCase() === "localhost") this.answer(done, "127.0.0.1");
    else if (net().isIP(name)) this.answer(done, name);
    else if (this.offline || name === "" || name.includes("\0")) this.answer(done, undefined);
    else dns().lookup(name, 4, (error, address) => this.answer(done, error ? undefined : address));
  }

  lookUpName(address: string, done: (name: string | undefined) => void): void {
    if (isLoopback(address)) this.answer(done, "localhost");
    else if (this.offline || !net().isIP(address)) this.answer(done, undefined);
    // Unlike the system's look-up, a resolver holds no worker thread while a slow name server thinks.
    else this.openResolver().reverse(address, (error, names) => this.answer(done, error ? undefined : names[0]));
  }

  private openResolver(): import("node:dns").Resolver {
    if (this.resolver) return this.resolver;
    const resolver = new (dns().Resolver)();
    this.loop.hold(() => resolver.cancel());
    this.resolver = resolver;
    return resolver;
  }

  private answer(done: (result: string | undefined) => void, result: string | undefined): void {
    setImmediate(() => this.loop.run(() => done(result)));
  }

  private acceptor({ tls, web, webFolder }: ListenOptions, accept: (stream: Stream) => void): (socket: Socket) => void {
    const deliver = (stream: Stream): void => this.loop.run(() => accept(stream));
    const take = web
      ? createWebGateway(this.loop, deliver, webFolder ? { files: this.files, path: webFolder } : undefined)
      : (socket: Socket) => deliver(new NodeStream(this.loop, socket, { socket, upgrader: this.upgrader }));
    if (!tls) return take;
    const greeting = new Set<Socket>();
    return (socket) => {
      // The oldest gives way, so that idle clients cannot lock the others out.
      if (greeting.size >= MOST_HANDSHAKES) greeting.values().next().value?.destroy();
      greeting.add(socket);
      const letGo = this.loop.hold(() => void socket.destroy());
      const release = (): void => {
        letGo();
        greeting.delete(socket);
      };
      const secure = attempt(() =>
        this.upgrader.upgrade(socket, "server", tls, (error) => {
          release();
          if (!error && !(secure instanceof HostError)) take(secure);
        }),
      );
      if (!(secure instanceof HostError)) return;
      this.log(`Cannot start TLS: ${secure.message}`);
      release();
      socket.destroy();
    };
  }
}

export function refusedOffline(host: string): HostError {
  return new HostError("ENETUNREACH", `Cannot reach ${host}: this server runs with --offline`);
}
