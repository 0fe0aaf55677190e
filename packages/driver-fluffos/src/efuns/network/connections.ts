import type { Traffic } from "@lpcc/connections";
import { succeeds } from "@lpcc/host";
import { type Closure, fail, isInt, type LpcObject, Mapping, type Value } from "@lpcc/runtime";
import { type FluffosConnection, InputFlag } from "../../connections/connection.ts";
import type { Efuns, Uses } from "../types.ts";

const DEFAULT_ENCODING = "utf-8";
const NOT_INTERACTIVE = -2;

function playerConnection(
  { connections, world }: Uses<"world" | "connections">,
  object?: LpcObject,
): FluffosConnection | undefined {
  return connections.of(object ?? world.thisPlayer);
}

/** An int that follows the callback holds the flags; whatever else follows is passed on to the callback. */
function requestInput(
  parts: Uses<"world" | "connections">,
  callback: string | Closure,
  rest: Value[],
  mode: number,
): number {
  const [first] = rest;
  const hasFlags = isInt(first) || first === null;
  const flags = (hasFlags ? Number(first) : 0) & (InputFlag.noEcho | InputFlag.noEscape);
  const request = { owner: parts.world.thisObject, callback, args: hasFlags ? rest.slice(1) : rest };
  return playerConnection(parts)?.requestInput(request, flags | mode) ? 1 : 0;
}

function encodingOf(connection: FluffosConnection | undefined): string {
  return !connection || /^utf-?8$/i.test(connection.encodingName) ? DEFAULT_ENCODING : connection.encodingName;
}

function trafficEntries(name: string, traffic: Traffic): [string, number][] {
  return [
    [`incoming packets ${name}`, traffic.packetsIn],
    [`incoming volume ${name}`, traffic.bytesIn],
    [`outgoing packets ${name}`, traffic.packetsOut],
    [`outgoing volume ${name}`, traffic.bytesOut],
  ];
}

export const connectionEfuns = {
  users: (parts) => parts.connections.users().filter((user) => parts.objects.isVisible(user)),
  interactive: ({ connections }, object) => Number(connections.isInteractive(object)),
  userp: ({ connections }, object) => Number(connections.wasInteractive(object)),

  exec({ connections, world }, to, from) {
    if (connections.isInteractive(to)) fail("Bad argument 1 to exec()");
    connections.move(connections.of(from) ?? fail("Bad argument 2 to exec()"), to);
    if (world.thisPlayer === from) world.thisPlayer = to;
    return 1;
  },

  remove_interactive({ connections }, object) {
    const connection = connections.of(object);
    connection?.disconnect();
    return connection ? 1 : 0;
  },

  input_to: (parts, callback, ...rest) => requestInput(parts, callback, rest, 0),
  get_char: (parts, callback, ...rest) => requestInput(parts, callback, rest, InputFlag.singleKey),
  in_input: ({ connections }, object) => (connections.of(object)?.request ? 1 : 0),

  query_charmode({ connections }, object) {
    const connection = connections.of(object);
    return connection ? connection.flags & InputFlag.singleKey : NOT_INTERACTIVE;
  },

  remove_charmode({ connections }, object) {
    const connection = connections.of(object);
    if (!connection) return NOT_INTERACTIVE;
    connection.flags &= ~InputFlag.singleKey;
    return connection.flags;
  },

  remove_get_char({ connections }, object) {
    const connection = connections.of(object);
    if (!connection) return NOT_INTERACTIVE;
    const { request } = connection;
    connection.request = undefined;
    return request ? 1 : -1;
  },

  receive({ connections, world }, message) {
    const connection = connections.of(world.thisObject);
    if (typeof message !== "string") connection?.writeBuffer(message.data);
    else if (connection) connections.send(connection.object, message);
  },

  send_nullbyte({ connections }, object) {
    const connection = connections.of(object);
    if (connection?.state !== "open") return NOT_INTERACTIVE;
    connection.write("\0");
    return 1;
  },

  flush_messages({ connections }, object) {
    if (object) connections.of(object)?.flush();
    else connections.scheduler.flushAll();
  },

  query_idle: ({ connections }, object) =>
    connections.of(object)?.idleSeconds ?? fail("query_idle() of non-interactive object."),
  query_host_name: ({ host }) => host.network.hostName,
  query_ip_number: (parts, object) => playerConnection(parts, object)?.stream.remote.address ?? 0,
  query_ip_port: (parts, object) => playerConnection(parts, object)?.port ?? 0,

  query_ip_name(parts, object) {
    const connection = playerConnection(parts, object);
    return connection ? parts.connections.hostNameOf(connection) : 0;
  },

  set_encoding(parts, name = DEFAULT_ENCODING) {
    const connection = playerConnection(parts);
    if (!succeeds(() => connection?.setEncoding(name)))
      fail(`Fail to set encoding to '${name}', error: U_FILE_ACCESS_ERROR.`);
    return encodingOf(connection);
  },

  query_encoding: (parts) => encodingOf(playerConnection(parts)),

  snoop({ connections }, snooper, target) {
    if (!target) {
      const victim = connections.victimOf(snooper);
      if (victim) connections.setSnooper(victim, null);
      return snooper;
    }
    const victim = connections.of(target) ?? fail("Second argument of snoop() is not interactive!");
    if (connections.wouldSnoopItself(snooper, victim)) return 0;
    connections.setSnooper(victim, snooper);
    return target;
  },

  query_snoop: ({ connections }, object) => connections.of(object)?.snooper ?? 0,
  query_snooping: ({ connections }, object) => connections.victimOf(object)?.object ?? 0,
  compressedp: ({ connections }, object) => (connections.of(object)?.compressor ? 1 : 0),

  sys_network_ports: ({ settings }) =>
    settings.ports.map(({ index, kind, port, tls }) => [index, kind, port, tls ? 1 : 0]),

  /** The host reads the files for every handshake, so all that is left to do is to check them. */
  sys_reload_tls({ settings, host }, index) {
    const { port, kind, tls } =
      settings.ports.find((one) => one.index === index) ?? fail(`Invalid port index: ${index}`);
    if (kind === "websocket") fail(`Reloading websocket TLS config is not supported for port ${port}.`);
    if (!tls) fail(`Port ${index} is not TLS enabled`);
    const isUsable = succeeds(() => host.network.checkTls({ certificateFile: tls.cert, keyFile: tls.key }));
    if (!isUsable) fail(`Failed to reload TLS context for port ${port}`);
  },

  network_stats: ({ connections, sockets }) =>
    Mapping.from([
      ...trafficEntries("total", connections.stats),
      ...trafficEntries("sockets", sockets.traffic),
      ...[...connections.trafficByPort].flatMap(([port, traffic]) => trafficEntries(`port ${port}`, traffic)),
    ]),
} satisfies Efuns<"settings" | "host" | "world" | "connections" | "objects" | "sockets">;
