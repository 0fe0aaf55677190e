import {
  type ConnectOptions,
  DEFAULT_CONNECTION_LIMITS,
  type Endpoint,
  HostError,
  isLoopback,
  type ListenOptions,
  type Network,
  type Stream,
  type TcpPort,
  type UdpPort,
} from "@lpcc/host";
import { LOOPBACK, LoopbackNames } from "./loopback-names.ts";
import { PipeEnd } from "./pipe.ts";
import { ScriptedClient } from "./scripted-client.ts";
import type { VirtualClock } from "./virtual-clock.ts";

const FIRST_FREE_PORT = 49152;

type DatagramReceiver = (bytes: Uint8Array, sender: Endpoint) => void;

/** A machine with only loopback, whose packets never leave the process. */
export class MemoryNetwork extends LoopbackNames<VirtualClock> implements Network {
  readonly webPort = undefined;
  /** No time passes between scripted commands, so their rate has no limit. */
  readonly limits = { ...DEFAULT_CONNECTION_LIMITS, commandsPerSecond: Infinity };
  private readonly tcpPorts = new Map<number, ((stream: Stream) => void) | undefined>();
  private readonly udpPorts = new Map<number, DatagramReceiver>();
  private nextPort = FIRST_FREE_PORT;

  /** Connects a scripted player to a port, by default the first that was opened. */
  dial(port: number = this.firstPort(), fromAddress = LOOPBACK): ScriptedClient {
    const client = new ScriptedClient(this.open({ address: fromAddress, port: this.nextPort++ }, port), this.clock);
    this.clock.settle();
    return client;
  }

  /** By default, whether the first port is. */
  isListening(port: number = this.firstPort()): boolean {
    return this.tcpPorts.get(port) !== undefined;
  }

  bindTcp(options: ListenOptions): TcpPort {
    const local = this.claim(this.tcpPorts, options);
    this.tcpPorts.set(local.port, undefined);
    return {
      local,
      listen: (accept) => this.tcpPorts.set(local.port, accept),
      close: () => this.tcpPorts.delete(local.port),
    };
  }

  checkTls(): never {
    throw new HostError("ENOTSUP", "A world in memory has no TLS");
  }

  connect({ host, port, localPort }: ConnectOptions): Stream {
    requireLoopback(host);
    return this.open({ address: LOOPBACK, port: localPort ?? this.nextPort++ }, port);
  }

  bindUdp(wanted: Partial<Endpoint>, receive: DatagramReceiver): UdpPort {
    const local = this.claim(this.udpPorts, wanted);
    this.udpPorts.set(local.port, receive);
    return {
      local,
      send: (bytes, host, port) => {
        requireLoopback(host);
        this.clock.after(0, () => this.udpPorts.get(port)?.(bytes, { address: LOOPBACK, port: local.port }));
      },
      close: () => this.udpPorts.delete(local.port),
    };
  }

  private firstPort(): number {
    return this.tcpPorts.keys().next().value ?? 0;
  }

  private claim(taken: ReadonlyMap<number, unknown>, { address = "0.0.0.0", port }: Partial<Endpoint>): Endpoint {
    if (port && taken.has(port)) throw new HostError("EADDRINUSE", "Address already in use");
    return { address, port: port || this.nextPort++ };
  }

  private open(local: Endpoint, port: number): PipeEnd {
    const end = new PipeEnd(this.clock, local, { address: LOOPBACK, port });
    const accept = this.tcpPorts.get(port);
    if (accept) {
      const peer = end.establish();
      this.clock.after(0, () => accept(peer));
    } else {
      end.end(new HostError("ECONNREFUSED", "Connection refused"));
    }
    return end;
  }
}

function requireLoopback(host: string): void {
  if (!isLoopback(host)) throw new HostError("ENETUNREACH", `Cannot reach ${host}: this world has no network`);
}
