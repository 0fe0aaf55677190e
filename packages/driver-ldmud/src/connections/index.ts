import { type Arrival, ConnectionTable } from "@lpcc/connections";
import { bytesAsText } from "@lpcc/data";
import { hasOption } from "@lpcc/dialects";
import { NC_EMCONN, NC_ENOCONNECT, NC_EUNKNOWNHOST, NC_SUCCESS } from "@lpcc/dialects/ldmud";
import { attempt, encodeUtf8, type Host, HostError, succeeds, type UdpPort } from "@lpcc/host";
import { Bytes, fail, isObject, type LpcObject, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import type { Settings } from "../settings/settings.ts";
import { type ConnectionParts, LdmudConnection } from "./connection.ts";
import { Erq } from "./erq.ts";
import { SiteAccess } from "./site-access.ts";
import { TlsKeys } from "./tls.ts";

const MOST_DIALLING = 100;
const CONNECTION_FAILED = -1;

interface ConnectionsParts extends ConnectionParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly log: DebugLog;
  readonly world: World;
  readonly hooks: Hooks;
  readonly master: Master;
}

export class LdmudConnections extends ConnectionTable<LdmudConnection> {
  defaultEncoding = "ISO-8859-1//TRANSLIT";
  defaultMaxWriteBuffer: number;
  readonly erq: Erq;
  readonly tls: TlsKeys;
  private readonly access: SiteAccess;
  private udpPort: UdpPort | undefined;
  private dialling = 0;
  private readonly connectionParts: ConnectionParts;

  private readonly settings: Settings;
  private readonly log: DebugLog;
  private readonly hooks: Hooks;
  private readonly master: Master;

  constructor(parts: ConnectionsParts) {
    super(parts.world, parts.host);
    this.settings = parts.settings;
    this.log = parts.log;
    this.hooks = parts.hooks;
    this.master = parts.master;
    this.connectionParts = parts;
    this.defaultMaxWriteBuffer = parts.settings.maxWriteBuffer;
    this.tls = new TlsKeys(parts.host, parts.settings.tls);
    this.erq = new Erq(parts);
    this.access = new SiteAccess(parts.host, parts.settings.accessFile);
  }

  /** Opens what the master may use while it boots: the UDP port and the ERQ. */
  prepare(): void {
    const { udpPort, erq } = this.settings;
    if (udpPort !== null && !this.udpPort) this.openUdp(udpPort);
    if (erq && !this.erq.isRunning) this.erq.start();
  }

  start(): void {
    const { ports, hostAddress } = this.settings;
    // When the game connects to itself, the caller logs on first.
    const accept = (arrival: Arrival): void => {
      if (this.dialling > 0) this.host.clock.after(0, () => this.accept(arrival));
      else this.accept(arrival);
    };
    this.prepare();
    const opened = ports.map((place) =>
      this.listen(
        "descriptor" in place
          ? { ...place, port: 0 }
          : { port: place.port, address: place.address ?? hostAddress ?? undefined },
        accept,
      ),
    );
    this.listenForBrowsers(opened[0] ?? { address: hostAddress ?? undefined }, accept);
  }

  override stop(): void {
    super.stop();
    this.udpPort?.close();
    this.udpPort = undefined;
  }

  override move(connection: LdmudConnection, to: LpcObject): void {
    const from = connection.object;
    const [victimOfFrom, displaced] = [this.victimOf(from), this.of(to)];
    const victimOfTo = displaced && this.victimOf(to);
    super.move(connection, to);
    // Snooping belongs to the connection, and follows it.
    if (victimOfTo) this.setSnooper(victimOfTo, null);
    if (victimOfFrom) this.setSnooper(victimOfFrom, to);
    if (victimOfTo) this.setSnooper(victimOfTo, from);
    for (const moved of [connection, displaced ?? connection]) moved.triesCatchTell = true;
  }

  override unlist(connection: LdmudConnection): boolean {
    const victim = connection.state !== "closed" && this.victimOf(connection.object);
    if (victim) this.setSnooper(victim, null);
    return super.unlist(connection);
  }

  /** Sends a message to an object's connection, unless its `catch_tell` takes it. Without one it goes to stdout. */
  send(object: LpcObject | null, message: string | Uint8Array): void {
    const connection = this.of(object);
    if (typeof message !== "string") {
      connection?.writeBytes(message);
    } else if (!connection || connection.isDoomed) {
      this.host.process.stdout(`]${message}`);
    } else if (!this.isCaught(connection, message)) {
      this.showSnooper(connection, message, "%");
      connection.write(message);
    }
  }

  showSnooper({ snooper }: LdmudConnection, text: string, mark: string): void {
    if (!snooper) return;
    for (const part of mark ? [mark, text] : [text]) {
      if (this.isInteractive(snooper)) this.send(snooper, part);
      else this.world.calls.apply(snooper, "catch_tell", [part]);
    }
  }

  sendDatagram(host: string, port: number, data: Uint8Array): boolean {
    const { udpPort } = this;
    return udpPort !== undefined && succeeds(() => udpPort.send(data, host, port));
  }

  /** `net_connect`: the object's `logon` hears of the outcome. */
  dial(object: LpcObject, host: string, port: number): number {
    if (this.dialling >= MOST_DIALLING) return NC_EMCONN;
    const stream = attempt(() => this.host.network.connect({ host, port }));
    if (stream instanceof HostError) return /^[\d.]+$|:/.test(host) ? NC_ENOCONNECT : NC_EUNKNOWNHOST;
    this.dialling++;
    stream.receive({
      data: () => {},
      connect: () => {
        this.dialling--;
        this.of(object)?.disconnect();
        if (object.dead) return stream.close();
        const connection = new LdmudConnection(
          this,
          this.connectionParts,
          { stream, port: 0, traffic: this.stats },
          object,
        );
        this.add(connection);
        this.logOn(connection);
      },
      close: () => {
        this.dialling--;
        const { world } = this;
        world.execute(() => world.objects.runAs(object, () => world.calls.apply(object, "logon", [CONNECTION_FAILED])));
      },
    });
    return NC_SUCCESS;
  }

  protected override fullMessage(): string {
    const hook = this.hooks.get("H_NO_IPC_SLOT");
    return typeof hook === "string" ? hook : super.fullMessage();
  }

  private isCaught(connection: LdmudConnection, text: string): boolean {
    const { object } = connection;
    const { calls, stack } = this.world;
    if (!connection.triesCatchTell || object === stack.current) return false;
    if (calls.apply(object, "catch_tell", [text]) !== undefined) return true;
    // A shadow that passes text on skips its own `catch_tell`, so the next message may still find one.
    if (!stack.current?.shadowing) connection.triesCatchTell = false;
    return false;
  }

  /** A new connection belongs to the master until its `connect()` returns the object that takes it over. */
  private accept(arrival: Arrival): void {
    const { world } = this;
    const refusal = this.checkAccess(arrival);
    const master = world.execute(() => this.master.object);
    if (refusal !== undefined || !master || this.isInteractive(master)) {
      this.refuse(arrival.stream, `${refusal ?? "Cannot accept connections. Come back later."}\r\n`);
      return;
    }
    const connection = new LdmudConnection(this, this.connectionParts, arrival, master);
    this.add(connection);
    const user = connection.execute(() => this.master.apply("connect"));
    if (this.of(master) !== connection) return;
    if (!isObject(user) || user.dead || this.isInteractive(user)) {
      connection.disconnect();
      return;
    }
    this.move(connection, user);
    this.logOn(connection);
  }

  private checkAccess(arrival: Arrival): string | undefined {
    const { settings, log } = this;
    const visitorOf = ({ stream, port }: Omit<Arrival, "traffic">) => ({ address: stream.remote.address, port });
    const refusal = this.access.refusalFor(visitorOf(arrival), () =>
      [...this.all].filter(({ port }) => port !== 0).map(visitorOf),
    );
    const { accessLog } = settings;
    const entry = `${log.stamp} ${arrival.stream.remote.address}: ${refusal === undefined ? "granted" : "denied"}\n`;
    if (accessLog !== null) attempt(() => this.host.adminFiles.append(accessLog, encodeUtf8(entry)));
    return refusal;
  }

  private logOn(connection: LdmudConnection): void {
    const { world } = this;
    const { object, handshake } = connection;
    if (this.erq.isRunning) this.lookUpName(connection.stream.remote);
    if (handshake) {
      handshake.callback ??= { target: { object, name: "logon" }, args: [] };
      return;
    }
    connection.execute(() => {
      const result = world.objects.runAs(object, () => world.calls.apply(object, "logon"));
      if (result === undefined) fail(`Could not find logon() on the player ${object.name}`);
      if (!object.dead) connection.showPrompt();
    });
  }

  private openUdp(port: number): void {
    const { master, log, settings } = this;
    const hasOldEfuns = hasOption(settings.profile, "OLD_EFUNS");
    const opened = attempt(() =>
      this.host.network.bindUdp(
        { address: settings.hostAddress ?? undefined, port, isDriversOwn: true },
        (bytes, sender) => {
          const message = hasOldEfuns ? bytesAsText(bytes) : new Bytes(new Uint8Array(bytes));
          master.apply("receive_udp", sender.address, message, sender.port);
        },
      ),
    );
    if (opened instanceof HostError)
      log.complain(`Cannot open UDP port ${port}: ${opened.message}. Going on without it.`);
    else this.udpPort = opened;
  }
}
