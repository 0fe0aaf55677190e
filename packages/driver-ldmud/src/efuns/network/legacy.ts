// The efuns that LDMud 3.5 folded into interactive_info() and configure_interactive().
import * as keys from "@lpcc/dialects/ldmud";
import { fail, isObject, type LpcObject, live, Reference, type Value } from "@lpcc/runtime";
import type { LdmudConnection } from "../../connections/connection.ts";
import { Flag, hasFlag } from "../../objects/flags.ts";
import type { Efuns, Uses } from "../types.ts";
import { changeSetting, describeConnection, type SettingParts } from "./settings.ts";

type Subject = Value | undefined;

function connectionOf({ connections }: Uses<"connections">, subject: Subject): LdmudConnection | undefined {
  const object = live(subject ?? 0) ?? 0;
  return isObject(object) ? connections.of(object) : undefined;
}

function required(parts: Uses<"connections">, efun: string, subject: Subject): LdmudConnection {
  return connectionOf(parts, subject) ?? fail(`${efun}() of non-interactive object.`);
}

/** Unlike their successor, these efuns answer 0 for an object without a connection. */
function ask<Answer extends Value>(parts: SettingParts, subject: Subject, key: number): Answer | 0 {
  const connection = connectionOf(parts, subject);
  return connection ? (describeConnection(parts, connection, key) as Answer) : 0;
}

/** Returns the value before. Undefined changes nothing. */
function exchange(parts: SettingParts, connection: LdmudConnection, key: number, value: Value | undefined): Value {
  const before = describeConnection(parts, connection, key);
  if (value !== undefined) changeSetting(parts, connection, key, value);
  return before;
}

export const legacyConnectionEfuns = {
  query_idle: (parts, player) => required(parts, "query_idle", player).idleSeconds,

  query_ip_number(parts, player) {
    if (!(player instanceof Reference)) return ask<string>(parts, player, keys.II_IP_NUMBER);
    const address = ask<string>(parts, player.value, keys.II_IP_NUMBER);
    player.value = ask(parts, player.value, keys.II_IP_ADDRESS);
    return address;
  },

  query_ip_name: (parts, player) => ask<string>(parts, player, keys.II_IP_NAME),

  query_once_interactive: ({ connections }, object) => Number(connections.wasInteractive(object)),

  query_editing: (parts, player) => ask(parts, player, keys.II_EDITING),

  query_input_pending: (parts, player) => ask<LpcObject>(parts, player, keys.II_INPUT_PENDING),

  query_snoop: (parts, player) => ask<LpcObject>(parts, player, keys.II_SNOOP_NEXT),

  query_mud_port(parts, which) {
    const ports = parts.settings.ports.flatMap((entry) => ("port" in entry ? entry.port : []));
    if (typeof which !== "number") return ask<number>(parts, which, keys.II_MUD_PORT) || (ports[0] ?? 0);
    if (which === -1) return ports.length;
    return ports[which] ?? fail(`Bad arg 1 to query_mud_port(): value ${which} out of range.`);
  },

  query_udp_port: ({ settings }) => settings.udpPort ?? -1,

  set_prompt(parts, prompt, player) {
    const connection = required(parts, "set_prompt", player);
    return exchange(parts, connection, keys.IC_PROMPT, typeof prompt === "number" ? undefined : prompt);
  },

  set_modify_command(parts, given) {
    const connection = required(parts, "set_modify_command", parts.world.thisObject);
    const modifier =
      typeof given === "string" ? (parts.objects.load(given) ?? fail(`Object '${given}' not found.`)) : given;
    return exchange(parts, connection, keys.IC_MODIFY_COMMAND, modifier === -1 ? undefined : modifier) as LpcObject;
  },

  enable_telnet(parts, state, player) {
    const connection = required(parts, "enable_telnet", player ?? parts.world.thisInteractive);
    const changes = state >= 0 && parts.master.permits("enable_telnet", connection.object, state);
    return Number(exchange(parts, connection, keys.IC_TELNET_ENABLED, changes ? state : undefined));
  },

  get_max_commands: (parts, player) => ask<number>(parts, player ?? parts.world.thisInteractive, keys.IC_MAX_COMMANDS),

  set_max_commands(parts, limit, player) {
    const connection = required(parts, "set_max_commands", player ?? parts.world.thisInteractive);
    if (parts.master.permits("set_max_commands", connection.object, limit)) {
      changeSetting(parts, connection, keys.IC_MAX_COMMANDS, limit);
    }
  },

  set_buffer_size: (parts) => ask<number>(parts, parts.world.thisInteractive, keys.IC_SOCKET_BUFFER_SIZE),

  get_combine_charset(parts, mode) {
    const key = mode === keys.CHARSET_STRING ? keys.IC_COMBINE_CHARSET_AS_STRING : keys.IC_COMBINE_CHARSET_AS_ARRAY;
    return ask(parts, parts.world.thisInteractive, key);
  },

  set_combine_charset(parts, characters) {
    const connection = connectionOf(parts, parts.world.thisInteractive);
    const key = typeof characters === "string" ? keys.IC_COMBINE_CHARSET_AS_STRING : keys.IC_COMBINE_CHARSET_AS_ARRAY;
    if (connection) changeSetting(parts, connection, key, characters);
  },

  get_connection_charset(parts, mode) {
    const { thisObject } = parts.world;
    if (mode === keys.CHARSET_QUOTE_IAC) return ask(parts, thisObject, keys.IC_QUOTE_IAC);
    const asText = mode === keys.CHARSET_STRING;
    return ask(parts, thisObject, asText ? keys.IC_CONNECTION_CHARSET_AS_STRING : keys.IC_CONNECTION_CHARSET_AS_ARRAY);
  },

  set_connection_charset(parts, characters, quotesIac) {
    const connection = connectionOf(parts, parts.world.thisObject);
    if (!connection) return;
    const asText = typeof characters === "string";
    const key = asText ? keys.IC_CONNECTION_CHARSET_AS_STRING : keys.IC_CONNECTION_CHARSET_AS_ARRAY;
    changeSetting(parts, connection, key, characters);
    changeSetting(parts, connection, keys.IC_QUOTE_IAC, quotesIac);
  },

  set_is_wizard(_, object, state) {
    const before = Number(hasFlag(object, Flag.wizard));
    if (state >= 0) object.flags = state ? object.flags | Flag.wizard : object.flags & ~Flag.wizard;
    return before;
  },

  query_mccp: (parts, player) => ask<number>(parts, player, keys.IC_MCCP),

  query_mccp_stats: (parts, player) => ask<Value[]>(parts, player, keys.II_MCCP_STATS),

  start_mccp_compress(parts, option) {
    const connection = required(parts, "start_mccp_compress", parts.world.thisObject);
    changeSetting(parts, connection, keys.IC_MCCP, option);
    return Number(connection.mccpVersion !== 0);
  },

  end_mccp_compress(parts) {
    const connection = required(parts, "end_mccp_compress", parts.world.thisObject);
    return Number(exchange(parts, connection, keys.IC_MCCP, 0) !== 0);
  },
} satisfies Efuns<"settings" | "host" | "world" | "master" | "objects" | "connections">;
