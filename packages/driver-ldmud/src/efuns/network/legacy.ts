// The efuns that LDMud 3.5 folded into interactive_info() and configure_interactive().
import * as keys from "@lpcc/dialects/ldmud";
import { fail, isObject, type LpcObject, live, Reference, type Value } from "@lpcc/runtime";
import type { LdmudConnection } from "../../connections/connection.ts";
import type { LdmudDriver } from "../../create-driver.ts";
import { Flag, hasFlag } from "../../objects/flags.ts";
import type { Efuns } from "../types.ts";
import { changeSetting, describeConnection } from "./settings.ts";

type Subject = Value | undefined;

function connectionOf({ connections }: LdmudDriver, subject: Subject): LdmudConnection | undefined {
  const object = live(subject ?? 0) ?? 0;
  return isObject(object) ? connections.of(object) : undefined;
}

function required(driver: LdmudDriver, efun: string, subject: Subject): LdmudConnection {
  return connectionOf(driver, subject) ?? fail(`${efun}() of non-interactive object.`);
}

/** Unlike their successor, these efuns answer 0 for an object without a connection. */
function ask<Answer extends Value>(driver: LdmudDriver, subject: Subject, key: number): Answer | 0 {
  const connection = connectionOf(driver, subject);
  return connection ? (describeConnection(driver, connection, key) as Answer) : 0;
}

/** Returns the value before. Undefined changes nothing. */
function exchange(driver: LdmudDriver, connection: LdmudConnection, key: number, value: Value | undefined): Value {
  const before = describeConnection(driver, connection, key);
  if (value !== undefined) changeSetting(driver, connection, key, value);
  return before;
}

export const legacyConnectionEfuns = {
  query_idle: (driver, player) => required(driver, "query_idle", player).idleSeconds,

  query_ip_number(driver, player) {
    if (!(player instanceof Reference)) return ask<string>(driver, player, keys.II_IP_NUMBER);
    const address = ask<string>(driver, player.value, keys.II_IP_NUMBER);
    player.value = ask(driver, player.value, keys.II_IP_ADDRESS);
    return address;
  },

  query_ip_name: (driver, player) => ask<string>(driver, player, keys.II_IP_NAME),

  query_once_interactive: ({ connections }, object) => Number(connections.wasInteractive(object)),

  query_editing: (driver, player) => ask(driver, player, keys.II_EDITING),

  query_input_pending: (driver, player) => ask<LpcObject>(driver, player, keys.II_INPUT_PENDING),

  query_snoop: (driver, player) => ask<LpcObject>(driver, player, keys.II_SNOOP_NEXT),

  query_mud_port(driver, which) {
    const ports = driver.settings.ports.flatMap((entry) => ("port" in entry ? entry.port : []));
    if (typeof which !== "number") return ask<number>(driver, which, keys.II_MUD_PORT) || (ports[0] ?? 0);
    if (which === -1) return ports.length;
    return ports[which] ?? fail(`Bad arg 1 to query_mud_port(): value ${which} out of range.`);
  },

  query_udp_port: ({ settings }) => settings.udpPort ?? -1,

  set_prompt(driver, prompt, player) {
    const connection = required(driver, "set_prompt", player);
    return exchange(driver, connection, keys.IC_PROMPT, typeof prompt === "number" ? undefined : prompt);
  },

  set_modify_command(driver, given) {
    const connection = required(driver, "set_modify_command", driver.world.thisObject);
    const modifier =
      typeof given === "string" ? (driver.objects.load(given) ?? fail(`Object '${given}' not found.`)) : given;
    return exchange(driver, connection, keys.IC_MODIFY_COMMAND, modifier === -1 ? undefined : modifier) as LpcObject;
  },

  enable_telnet(driver, state, player) {
    const connection = required(driver, "enable_telnet", player ?? driver.world.thisInteractive);
    const changes = state >= 0 && driver.master.permits("enable_telnet", connection.object, state);
    return Number(exchange(driver, connection, keys.IC_TELNET_ENABLED, changes ? state : undefined));
  },

  get_max_commands: (driver, player) =>
    ask<number>(driver, player ?? driver.world.thisInteractive, keys.IC_MAX_COMMANDS),

  set_max_commands(driver, limit, player) {
    const connection = required(driver, "set_max_commands", player ?? driver.world.thisInteractive);
    if (driver.master.permits("set_max_commands", connection.object, limit)) {
      changeSetting(driver, connection, keys.IC_MAX_COMMANDS, limit);
    }
  },

  set_buffer_size: (driver) => ask<number>(driver, driver.world.thisInteractive, keys.IC_SOCKET_BUFFER_SIZE),

  get_combine_charset(driver, mode) {
    const key = mode === keys.CHARSET_STRING ? keys.IC_COMBINE_CHARSET_AS_STRING : keys.IC_COMBINE_CHARSET_AS_ARRAY;
    return ask(driver, driver.world.thisInteractive, key);
  },

  set_combine_charset(driver, characters) {
    const connection = connectionOf(driver, driver.world.thisInteractive);
    const key = typeof characters === "string" ? keys.IC_COMBINE_CHARSET_AS_STRING : keys.IC_COMBINE_CHARSET_AS_ARRAY;
    if (connection) changeSetting(driver, connection, key, characters);
  },

  get_connection_charset(driver, mode) {
    const { thisObject } = driver.world;
    if (mode === keys.CHARSET_QUOTE_IAC) return ask(driver, thisObject, keys.IC_QUOTE_IAC);
    const asText = mode === keys.CHARSET_STRING;
    return ask(driver, thisObject, asText ? keys.IC_CONNECTION_CHARSET_AS_STRING : keys.IC_CONNECTION_CHARSET_AS_ARRAY);
  },

  set_connection_charset(driver, characters, quotesIac) {
    const connection = connectionOf(driver, driver.world.thisObject);
    if (!connection) return;
    const asText = typeof characters === "string";
    const key = asText ? keys.IC_CONNECTION_CHARSET_AS_STRING : keys.IC_CONNECTION_CHARSET_AS_ARRAY;
    changeSetting(driver, connection, key, characters);
    changeSetting(driver, connection, keys.IC_QUOTE_IAC, quotesIac);
  },

  set_is_wizard(_, object, state) {
    const before = Number(hasFlag(object, Flag.wizard));
    if (state >= 0) object.flags = state ? object.flags | Flag.wizard : object.flags & ~Flag.wizard;
    return before;
  },

  query_mccp: (driver, player) => ask<number>(driver, player, keys.IC_MCCP),

  query_mccp_stats: (driver, player) => ask<Value[]>(driver, player, keys.II_MCCP_STATS),

  start_mccp_compress(driver, option) {
    const connection = required(driver, "start_mccp_compress", driver.world.thisObject);
    changeSetting(driver, connection, keys.IC_MCCP, option);
    return Number(connection.mccpVersion !== 0);
  },

  end_mccp_compress(driver) {
    const connection = required(driver, "end_mccp_compress", driver.world.thisObject);
    return Number(exchange(driver, connection, keys.IC_MCCP, 0) !== 0);
  },
} satisfies Partial<Efuns>;
