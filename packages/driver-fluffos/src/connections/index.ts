import { type Arrival, ConnectionTable } from "@lpcc/connections";
import { isObject, type LpcObject } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";
import type { Port } from "../settings/index.ts";
import { FluffosConnection } from "./connection.ts";

export class FluffosConnections extends ConnectionTable<FluffosConnection> {
  constructor(private readonly driver: FluffosDriver) {
    super(driver.world, driver.host);
  }

  start(): void {
    const { config, settings } = this.driver;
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
    const { config } = this.driver;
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
    if (this.driver.config.receiveSnoop)
      world.errors.protect(() => world.calls.apply(snooper, "receive_snoop", [text]));
    else this.send(snooper, `%${text}`);
  }

  private tellShadows(object: LpcObject, text: string): boolean {
    if (!object.shadowedBy || this.driver.config.interactiveCatchTell) return false;
    const { calls, stack } = this.world;
    return object.shadowedBy !== stack.current && calls.apply(object, "catch_tell", [text]) !== undefined;
  }

  /** The master has the connection while its `connect` chooses the object for it. */
  private logOn(arrival: Arrival, kind: Port["kind"]): void {
    const { driver, world } = this;
    const master = driver.master.object;
    if (!master) {
      arrival.stream.close();
      return;
    }
    const connection = new FluffosConnection(driver, arrival, kind, master);
    this.add(connection);
    connection.telnet?.greet();
    const user = world.execute(() => {
      world.thisPlayer = master;
      return driver.master.apply("connect", arrival.port);
    });
    if (
      !isObject(user) ||
      user.dead ||
      this.of(master) !== connection ||
      (user !== master && this.isInteractive(user))
    ) {
      driver.log.write(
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
    driver.log.write(`logon() in /${user.name} is missing or has failed, so the user is disconnected.\n`);
    connection.disconnect();
  }
}
