import type { AddressInfo, Server, Socket } from "node:net";
import { type Endpoint, HostError, type ListenOptions } from "@lpcc/host";
import { errorOfNumber } from "../system-errors.ts";
import { toEndpoint } from "./stream.ts";

const BACKLOG = 1024;

interface TcpHandle {
  getsockname(into: Partial<AddressInfo>): number;
  close(): void;
}

/** `Server.listen` reports a port in use only later, and cannot bind without listening. LPC needs both. */
interface HandleFactory {
  _createServerHandle(
    address: string | null,
    port: number | null,
    family: number | null,
    descriptor?: number,
  ): TcpHandle | number;
}

const net = () => process.getBuiltinModule("node:net");

function createHandle({ address, port, descriptor }: ListenOptions): TcpHandle | number {
  const create = (net() as unknown as HandleFactory)._createServerHandle;
  if (descriptor !== undefined) return create(null, null, null, descriptor);
  if (address === undefined) return create(null, port, 4);
  const numeric = address === "localhost" ? "127.0.0.1" : address;
  return create(numeric, port, net().isIP(numeric) || 4);
}

export class BoundPort {
  readonly local: Endpoint;
  private readonly handle: TcpHandle;
  private server: Server | undefined;

  constructor(options: ListenOptions) {
    if (!Number.isInteger(options.port) || options.port < 0 || options.port > 65535) {
      throw new HostError("EINVAL", `${options.port} is not a port number`);
    }
    const handle = createHandle(options);
    if (typeof handle === "number") throw errorOfNumber(handle);
    const name: Partial<AddressInfo> = {};
    const status = handle.getsockname(name);
    if (status !== 0) {
      handle.close();
      throw errorOfNumber(status);
    }
    this.handle = handle;
    this.local = toEndpoint(name.address, name.port);
  }

  listen(accept: (socket: Socket) => void, report: (error: Error) => void): void {
    const server = net().createServer(
      { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000, allowHalfOpen: true },
      accept,
    );
    this.server = server.on("error", report).listen(this.handle, BACKLOG);
    if (!server.listening) throw new HostError("EADDRINUSE", "Address already in use");
  }

  close(): void {
    if (this.server) this.server.close();
    else this.handle.close();
  }
}
