import {
  type Clock,
  type ConnectOptions,
  DEFAULT_CONNECTION_LIMITS,
  type ListenOptions,
  type Network,
  type Stream,
  type TcpPort,
  type UdpOptions,
  type UdpPort,
} from "@lpcc/host";
import { LOOPBACK, LoopbackNames, PipeEnd } from "@lpcc/memory-host";

/** Logs that something cannot be done in a browser, and throws the same as a `HostError`. */
export type Refuse = (action: string, lacking: string) => never;

/** The page's player comes in as through `--web`. There is no other way in, and no way out. */
export class BrowserNetwork extends LoopbackNames implements Network {
  readonly webPort = 0;
  readonly limits = DEFAULT_CONNECTION_LIMITS;
  private readonly refuse: Refuse;
  private acceptPlayer: ((stream: Stream) => void) | undefined;

  constructor(clock: Clock, refuse: Refuse) {
    super(clock);
    this.refuse = refuse;
  }

  /** Returns the player's end of a new connection. */
  dial(): PipeEnd {
    const player = new PipeEnd(this.clock, { address: LOOPBACK, port: 0 }, { address: LOOPBACK, port: 0 });
    const game = player.establish();
    game.protocol = "telnet";
    this.clock.after(0, () => this.acceptPlayer?.(game));
    return player;
  }

  bindTcp({ port, isDriversOwn, web }: ListenOptions): TcpPort {
    if (!isDriversOwn) this.refuse(`bind a socket to port ${port}`, "sockets");
    return {
      local: { address: "", port },
      listen: (accept) => {
        if (web && port === this.webPort) this.acceptPlayer = accept;
      },
      close() {},
    };
  }

  checkTls(): never {
    return this.refuse("use TLS", "sockets");
  }

  connect({ host, port }: ConnectOptions): never {
    return this.refuse(`connect to ${host} port ${port}`, "sockets");
  }

  bindUdp({ port = 0, isDriversOwn }: UdpOptions): UdpPort {
    if (!isDriversOwn) this.refuse(`bind a socket to UDP port ${port}`, "sockets");
    return {
      local: { address: "", port },
      send: (_bytes, host, to) => this.refuse(`send to ${host} UDP port ${to}`, "sockets"),
      close() {},
    };
  }
}
