import { type Arrival, ConnectionTable } from "@lpcc/connections";
import type { Host } from "@lpcc/host";
import { isObject, type LpcObject, Mapping, type Value, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { RunState } from "../boot/run-state.ts";
import type { Master } from "../master/master.ts";
import type { Config, Port, Settings } from "../settings/index.ts";
import type { TextCodec } from "../text/codec.ts";
import { FluffosConnection } from "./connection.ts";
import type { PlayerHandlers } from "./player-handlers.ts";

interface ConnectionTableParts {
  readonly settings: Settings;
  readonly config: Config;
  readonly host: Host;
  readonly codec: TextCodec;
  readonly world: World;
  readonly log: DebugLog;
  readonly run: RunState;
  readonly master: Master;
  readonly players: PlayerHandlers;
}

export class FluffosConnections extends ConnectionTable<FluffosConnection> {
  private readonly settings: Settings;
  private readonly config: Config;
  private readonly codec: TextCodec;
  private readonly log: DebugLog;
  private readonly run: RunState;
  private readonly master: Master;
  private readonly players: PlayerHandlers;

  constructor(parts: ConnectionTableParts) {
    super(parts.world, parts.host);
    this.settings = parts.settings;
    this.config = parts.config;
    this.codec = parts.codec;
    this.log = parts.log;
    this.run = parts.run;
    this.master = parts.master;
    this.players = parts.players;
  }

  start(): void {
    const { config, settings } = this;
    const address = config.mudIp || undefined;
    for (const { port, kind, tls } of settings.ports) {
      const options = {
        address,
        port,
        web: kind === "websocket",
        webFolder: config.websocketHttpDir,
        tls: tls && { certificateFile: tls.cert, keyFile: tls.key },
      };
      const opened = this.listen(options, (arrival) => this.logOn(arrival, kind));
      this.host.process.log(`Accepting ${kind}${tls ? " (TLS)" : ""} connections on port ${opened.port}.`);
    }
    const mainPort = settings.ports.find(({ kind }) => kind === "telnet")?.port;
    this.listenForBrowsers({ address, port: mainPort }, (arrival) => this.logOn(arrival, "websocket"));
  }

  /** Sends text to an object's connection, and shows it to the object's shadows and snooper. */
  send(object: LpcObject | null, text: string): void {
    const connection = this.of(object);
    const { config } = this;
    if (connection?.state !== "open") {
      if (config.noninteractiveStderrWrite) this.host.process.stderr(`]${text}`);
      return;
    }
    connection.write(text);
    if (!this.tellShadows(connection.object, text) || config.snoopShadowed) this.showSnooper(connection, text);
  }

  showSnooper({ snooper }: FluffosConnection, text: string): void {
    const { world } = this;
    if (!snooper) return;
    if (this.config.receiveSnoop) world.errors.protect(() => world.calls.apply(snooper, "receive_snoop", [text]));
    else this.send(snooper, `%${text}`);
  }

  private tellShadows(object: LpcObject, text: string): boolean {
    if (!object.shadowedBy || this.config.interactiveCatchTell) return false;
    const { calls, stack } = this.world;
    return object.shadowedBy !== stack.current && calls.apply(object, "catch_tell", [text]) !== undefined;
  }

  /** The MSSP variables: the master's, after those of the three required ones that it leaves out. */
  private serverStatus(): string {
    const given = this.world.execute(() => this.master.apply("get_mud_stats"));
    const variables = new Map<string, Value>([
      ["NAME", this.config.name],
      ["PLAYERS", String(this.all.size)],
      ["UPTIME", String(this.run.bootTime)],
    ]);
    if (given instanceof Mapping) {
      given.forEach((value, name) => {
        if (typeof name === "string" && typeof [value].flat()[0] === "string") variables.set(name, value);
      });
    }
    const values = (value: Value): string[] =>
      [value].flat().flatMap((one) => (typeof one === "string" ? `\x02${one}` : []));
    return [...variables].flatMap(([name, value]) => [`\x01${name}`, ...values(value)]).join("");
  }

  /** The connection belongs to the master until its `connect()` returns the user's object. */
  private logOn(arrival: Arrival, kind: Port["kind"]): void {
    const { world } = this;
    const master = this.master.object;
    if (!master) {
      arrival.stream.close();
      return;
    }
    const { config, settings, codec, players } = this;
    const serverStatus = (): string => this.serverStatus();
    const connection = new FluffosConnection(
      { config, profile: settings.profile, codec, connections: this, players, serverStatus },
      arrival,
      kind,
      master,
    );
    this.add(connection);
    connection.telnet?.greet(config);
    const user = world.execute(() => {
      world.thisPlayer = master;
      return this.master.apply("connect", arrival.port);
    });
    if (
      !isObject(user) ||
      user.dead ||
      this.of(master) !== connection ||
      (user !== master && this.isInteractive(user))
    ) {
      this.log.write(
        `Cannot accept the connection from ${arrival.stream.remote.address}: connect() gave no object for it.\n`,
      );
      this.remove(connection);
      return;
    }
    this.move(connection, user);
    this.lookUpName(arrival.stream.remote);
    const hasLoggedOn = world.execute(() => {
      world.thisPlayer = user;
      return world.calls.apply(user, "logon") !== undefined;
    });
    if (hasLoggedOn) return;
    this.log.write(`logon() in /${user.name} is missing or has failed, so the user is disconnected.\n`);
    connection.disconnect();
  }
}
