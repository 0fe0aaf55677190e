import {
  attempt,
  type Endpoint,
  encodeUtf8,
  type Host,
  HostError,
  isLoopback,
  type ListenOptions,
  type Stream,
  type TcpPort,
} from "@lpcc/host";
import type { LpcObject, World } from "@lpcc/runtime";
import type { Arrival, Connection, ConnectionServices } from "./connection.ts";
import { Scheduler } from "./scheduler.ts";
import { Traffic } from "./traffic.ts";

const MOST_REMEMBERED_NAMES = 10_000;

/** The ports of a world, its connections, which object has which, and who snoops whom. */
export abstract class ConnectionTable<C extends Connection> implements ConnectionServices {
  readonly scheduler: Scheduler;
  readonly stats = new Traffic();
  readonly trafficByPort = new Map<number, Traffic>();
  /** Oldest first. */
  readonly all = new Set<C>();
  private readonly byObject = new Map<LpcObject, C>();
  private readonly onceInteractive = new WeakSet<LpcObject>();
  private readonly victims = new Map<LpcObject, C>();
  private readonly countByAddress = new Map<string, number>();
  private readonly names = new Map<string, string>();
  private readonly ports: TcpPort[] = [];

  constructor(
    readonly world: World,
    readonly host: Host,
  ) {
    this.scheduler = new Scheduler(host.clock);
    world.onDestruct((object) => this.forget(object));
  }

  of(object: LpcObject | null | undefined): C | undefined {
    return object ? this.byObject.get(object) : undefined;
  }

  isInteractive(object: LpcObject): boolean {
    return this.byObject.has(object);
  }

  wasInteractive(object: LpcObject): boolean {
    return this.onceInteractive.has(object);
  }

  users(): LpcObject[] {
    return Array.from(this.all, (connection) => connection.object);
  }

  /** Sends what is pending, and closes every port and connection. The mudlib is not told. */
  stop(): void {
    for (const port of this.ports.splice(0)) port.close();
    for (const connection of this.all) this.remove(connection);
  }

  /** Gives a connection to another object. If that has one, the two swap. */
  move(connection: C, to: LpcObject): void {
    const from = connection.object;
    const displaced = this.byObject.get(to);
    this.byObject.delete(from);
    this.onceInteractive.delete(from);
    this.bind(connection, to);
    if (displaced && displaced !== connection) this.bind(displaced, from);
  }

  /** Ends a connection without telling the mudlib. */
  remove(connection: C): void {
    if (this.unlist(connection)) connection.stream.close();
  }

  /** Like `remove`, but leaves the stream open for another use. False if it was gone already. */
  unlist(connection: C): boolean {
    if (!this.all.delete(connection)) return false;
    connection.state = "closed";
    connection.stopCompression();
    this.setSnooper(connection, null);
    this.byObject.delete(connection.object);
    this.count(connection.stream.remote.address, -1);
    return true;
  }

  victimOf(snooper: LpcObject): C | undefined {
    return this.victims.get(snooper);
  }

  /** A connection has one snooper, and a snooper one victim: earlier ties of either end. */
  setSnooper(victim: C, snooper: LpcObject | null): void {
    const earlierVictim = snooper && this.victims.get(snooper);
    if (earlierVictim) earlierVictim.snooper = null;
    if (victim.snooper) this.victims.delete(victim.snooper);
    victim.snooper = snooper;
    if (snooper) this.victims.set(snooper, victim);
  }

  wouldSnoopItself(snooper: LpcObject, victim: C): boolean {
    for (let watcher: LpcObject | null | undefined = snooper; watcher; watcher = this.of(watcher)?.snooper) {
      if (watcher === victim.object) return true;
    }
    return false;
  }

  /** The peer's host name, or its address until that is known. */
  hostNameOf({ stream }: C): string {
    return this.names.get(stream.remote.address) ?? stream.remote.address;
  }

  rememberName(address: string, name: string): void {
    if (this.names.size >= MOST_REMEMBERED_NAMES) this.names.clear();
    this.names.set(address, this.world.text.admit(name));
  }

  protected lookUpName({ address }: Stream["remote"]): void {
    if (this.names.has(address)) return;
    this.host.network.lookUpName(address, (name) => name && this.rememberName(address, name));
  }

  protected add(connection: C): void {
    this.all.add(connection);
    this.bind(connection, connection.object);
    this.count(connection.stream.remote.address, 1);
  }

  /** Opens a port, and returns where it listens. The mudlib is told that its players came in on `shownAs`, if given. */
  protected listen(options: ListenOptions, accept: (arrival: Arrival) => void, shownAs?: number): Endpoint {
    const opened = attempt(() => {
      const port = this.host.network.bindTcp({ ...options, isDriversOwn: true });
      const traffic = new Traffic(this.stats);
      this.ports.push(port);
      this.trafficByPort.set(port.local.port, traffic);
      port.listen((stream) => {
        if (this.isFullFor(stream.remote.address)) this.refuse(stream, this.fullMessage());
        else accept({ stream, traffic, port: shownAs ?? port.local.port });
      });
      return port.local;
    });
    if (!(opened instanceof HostError)) return opened;
    const place = options.descriptor === undefined ? `port ${options.port}` : `descriptor ${options.descriptor}`;
    throw new HostError(opened.code, `Cannot listen on ${place}: ${opened.message}`);
  }

  /**
   * Opens the browser terminal, if the admin asked for it. It listens on the address of the game's `main` port, so it
   * lets in no one whom that keeps out, and to the mudlib the two ports are one.
   */
  protected listenForBrowsers(main: Partial<Endpoint>, accept: (arrival: Arrival) => void): void {
    const { webPort } = this.host.network;
    if (webPort === undefined) return;
    const { address, port } = this.listen({ address: main.address, port: webPort, web: true }, accept, main.port);
    // A page that holds the world itself has no address.
    if (address === "") return;
    const name = address.includes(":") ? `[${address}]` : address;
    const isEverywhere = address === "::" || address === "0.0.0.0";
    const place = isEverywhere ? "on every address, such as http://localhost" : `at http://${name}`;
    this.host.process.log(`Serving the browser terminal ${place}:${port}/`);
  }

  protected refuse(stream: Stream, message: string): void {
    stream.write(encodeUtf8(message));
    stream.close();
  }

  protected fullMessage(): string {
    return "The mud is full. Come back later.\r\n";
  }

  private isFullFor(address: string): boolean {
    const { maxConnections, maxConnectionsPerAddress } = this.host.network.limits;
    const fromAddress = isLoopback(address) ? 0 : (this.countByAddress.get(address) ?? 0);
    return this.all.size >= maxConnections || fromAddress >= maxConnectionsPerAddress;
  }

  private count(address: string, change: number): void {
    const count = (this.countByAddress.get(address) ?? 0) + change;
    if (count > 0) this.countByAddress.set(address, count);
    else this.countByAddress.delete(address);
  }

  private bind(connection: C, object: LpcObject): void {
    connection.object = object;
    this.byObject.set(object, connection);
    this.onceInteractive.add(object);
  }

  private forget(object: LpcObject): void {
    const victim = this.victims.get(object);
    if (victim) this.setSnooper(victim, null);
    const connection = this.byObject.get(object);
    if (!connection) return;
    const { consumer } = connection;
    this.remove(connection);
    if (consumer) this.world.afterExecution(() => consumer.disconnected());
  }
}
