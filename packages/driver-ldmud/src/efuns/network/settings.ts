import { Option } from "@lpcc/connections";
import * as keys from "@lpcc/dialects/ldmud";
import { Closure, fail, isInt, isObject, type LpcObject, live, type Value } from "@lpcc/runtime";
import { CharacterSet } from "../../connections/character-set.ts";
import type { LdmudConnection } from "../../connections/connection.ts";
import { objectOf } from "../../connections/input-handlers.ts";
import { TerminalEditor } from "../../editor/index.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const AGREEMENT_CODES = { off: 0, refused: 0, offered: 1, agreed: 2 };
const ADDRESS_FAMILY_INET = 2;

export type SettingParts = Uses<"host" | "world" | "master" | "connections">;

interface Setting {
  readonly name: string;
  get(connection: LdmudConnection, parts: SettingParts): Value;
  set(connection: LdmudConnection, value: Value, parts: SettingParts): void;
  /** For the settings that new connections inherit. */
  getDefault?(parts: SettingParts): Value;
  setDefault?(parts: SettingParts, value: Value): void;
}

const badValue = (value: Value, expected: string): never => badArgument("configure_interactive", 3, value, expected);
const asInt = (value: Value): number => (isInt(value) ? Number(value) : badValue(value, "number"));
const asLimit = (value: Value): number => Math.max(-1, asInt(value));

function asEncoding({ host }: Uses<"host">, value: Value, purpose: string): string {
  if (typeof value !== "string") return badValue(value, "string");
  return host.encoding(value) ? value : fail(`Error setting ${purpose}: unsupported encoding '${value}'.`);
}

function membershipOf(value: Value, form: "STRING" | "ARRAY", name: string): (code: number) => boolean {
  if (form === "STRING") {
    return typeof value === "string" ? (code) => value.includes(String.fromCharCode(code)) : badValue(value, "string");
  }
  if (!Array.isArray(value)) return badValue(value, "array");
  if (value.length > 32) fail(`Bad arg 3 to configure_interactive with ${name}: int[] too long (${value.length})`);
  return (code) => {
    const bits = value[code >> 3];
    return typeof bits === "number" && (bits & (1 << (code & 7))) !== 0;
  };
}

function characterSetting(field: "combinable" | "sendable", form: "STRING" | "ARRAY"): Setting {
  const name = `IC_${field === "combinable" ? "COMBINE" : "CONNECTION"}_CHARSET_AS_${form}`;
  return {
    name,
    get: (connection) => (form === "STRING" ? connection[field].toText() : connection[field].toBits()),
    set(connection, value) {
      if (value === 0) {
        connection[field] = field === "combinable" ? CharacterSet.EMPTY : CharacterSet.ALL_BUT_NUL;
        return;
      }
      const includes = membershipOf(value, form, name);
      connection[field] = new CharacterSet(
        (code) => includes(code) && (field === "sendable" || (code !== 0 && code !== 10)),
      );
    },
  };
}

function plainSetting<Field extends keyof LdmudConnection>(
  name: string,
  field: Field,
  convert: (value: Value) => LdmudConnection[Field],
  show: (held: LdmudConnection[Field]) => Value = Number,
): Setting {
  return {
    name,
    get: (connection) => show(connection[field]),
    set(connection, value) {
      connection[field] = convert(value);
    },
  };
}

function asPrompt(value: Value): string | Closure {
  if (typeof value === "string") return value;
  if (!(value instanceof Closure)) return badValue(value, "string/closure");
  return value.kind === "unbound-lambda"
    ? fail("Bad arg 3 for configure_interactive with IC_PROMPT: lambda closure not bound")
    : value;
}

function asObjectOrNone(value: Value): LpcObject | null {
  return isObject(value) ? value : value === 0 ? null : badValue(value, "object");
}

function setMccp(connection: LdmudConnection, value: Value): void {
  const version = asInt(value);
  const isAnnounced = version !== 0 && connection.isTelnetEnabled;
  if (isAnnounced && version !== Option.mccp1 && version !== Option.mccp2) {
    fail(
      `Illegal value to arg 3 of configure_interactive with IC_MCCP: ${version}, expected TELOPT_COMPRESS (85) or TELOPT_COMPRESS2 (86).`,
    );
  }
  connection.setCompression(isAnnounced || version === 0 ? version : -1);
}

const SETTINGS = new Map<number, Setting>([
  [
    keys.IC_MAX_WRITE_BUFFER_SIZE,
    {
      ...plainSetting("IC_MAX_WRITE_BUFFER_SIZE", "maxWriteBuffer", asLimit),
      get: (connection, { connections }) => connection.maxWriteBuffer ?? connections.defaultMaxWriteBuffer,
      getDefault: ({ connections }) => connections.defaultMaxWriteBuffer,
      setDefault({ connections }, value) {
        connections.defaultMaxWriteBuffer = asLimit(value);
      },
    },
  ],
  [
    keys.IC_ENCODING,
    {
      name: "IC_ENCODING",
      get: (connection) => connection.encodingName,
      set: (connection, value, parts) => connection.setEncoding(asEncoding(parts, value, "encoding")),
      getDefault: ({ connections }) => connections.defaultEncoding,
      setDefault(parts, value) {
        parts.connections.defaultEncoding = asEncoding(parts, value, "default encoding");
      },
    },
  ],
  // Node cannot reach a TCP socket's buffer. -1 is LDMud's answer on such a system.
  [
    keys.IC_SOCKET_BUFFER_SIZE,
    { name: "IC_SOCKET_BUFFER_SIZE", get: () => -1, set: (_connection, value) => void asInt(value) },
  ],
  [keys.IC_COMBINE_CHARSET_AS_STRING, characterSetting("combinable", "STRING")],
  [keys.IC_COMBINE_CHARSET_AS_ARRAY, characterSetting("combinable", "ARRAY")],
  [keys.IC_CONNECTION_CHARSET_AS_STRING, characterSetting("sendable", "STRING")],
  [keys.IC_CONNECTION_CHARSET_AS_ARRAY, characterSetting("sendable", "ARRAY")],
  [keys.IC_QUOTE_IAC, plainSetting("IC_QUOTE_IAC", "quotesIac", (value) => asInt(value) !== 0)],
  [keys.IC_TELNET_ENABLED, plainSetting("IC_TELNET_ENABLED", "isTelnetEnabled", (value) => asInt(value) !== 0)],
  [keys.IC_MCCP, { name: "IC_MCCP", get: (connection) => connection.mccpVersion, set: setMccp }],
  [keys.IC_PROMPT, plainSetting("IC_PROMPT", "prompt", asPrompt, (prompt) => live(prompt ?? 0))],
  [keys.IC_MAX_COMMANDS, plainSetting("IC_MAX_COMMANDS", "maxCommands", asLimit)],
  [
    keys.IC_MODIFY_COMMAND,
    plainSetting("IC_MODIFY_COMMAND", "modifyCommand", asObjectOrNone, (object) => live(object ?? 0)),
  ],
]);

function mayKnowSnooper({ master, world }: Uses<"world" | "master">, victim: LpcObject): boolean {
  if (world.thisObject === master.object) return true;
  const verdict = master.apply("valid_query_snoop", victim);
  return isInt(verdict) && verdict !== 0;
}

/** The snooper, the snooper's snooper and so on, as far as the master lets the caller see. */
function snoopersOf(
  connection: LdmudConnection | undefined,
  parts: Uses<"world" | "master" | "connections">,
): LpcObject[] {
  const snooper = connection?.snooper;
  if (!connection || !snooper || !mayKnowSnooper(parts, connection.object)) return [];
  return [snooper, ...snoopersOf(parts.connections.of(snooper), parts)];
}

/** The bytes of a C `sockaddr_in`. */
function socketAddressOf({ stream: { remote } }: LdmudConnection): Value {
  const octets = remote.address.includes(":") ? [0, 0, 0, 0] : remote.address.split(".").map(Number);
  return [ADDRESS_FAMILY_INET, 0, remote.port >> 8, remote.port & 255, ...octets, ...Array(8).fill(0)];
}

const FACTS = new Map<number, Setting["get"]>([
  [keys.II_IP_NAME, (connection, { connections }) => connections.hostNameOf(connection)],
  [keys.II_IP_NUMBER, ({ stream }) => stream.remote.address],
  [keys.II_IP_PORT, ({ stream }) => stream.remote.port],
  [keys.II_IP_ADDRESS, socketAddressOf],
  [keys.II_MUD_PORT, ({ port, stream }) => port || stream.local.port],
  [keys.II_MCCP_STATS, ({ compressor }) => (compressor ? [compressor.bytesIn, compressor.bytesOut] : 0)],
  [keys.II_INPUT_PENDING, ({ pendingInputs }) => live(pendingInputs.map(objectOf).at(-1) ?? 0)],
  [keys.II_EDITING, ({ consumer }) => (consumer instanceof TerminalEditor ? (consumer.exit?.object ?? 1) : 0)],
  [keys.II_IDLE, (connection) => connection.idleSeconds],
  [keys.II_NOECHO, ({ mode }) => AGREEMENT_CODES[mode.echo]],
  [keys.II_CHARMODE, ({ mode }) => AGREEMENT_CODES[mode.keys]],
  [keys.II_SNOOP_NEXT, (connection, parts) => (mayKnowSnooper(parts, connection.object) && connection.snooper) || 0],
  [
    keys.II_SNOOP_PREV,
    ({ object }, parts) => {
      const victim = parts.connections.victimOf(object)?.object;
      return victim && mayKnowSnooper(parts, victim) ? victim : 0;
    },
  ],
  [keys.II_SNOOP_ALL, snoopersOf],
]);

/** Undefined stands for the defaults of new connections. */
function subjectOf({ connections }: Uses<"connections">, efun: string, object: Value): LdmudConnection | undefined {
  if (!isObject(object)) return undefined;
  return connections.of(object) ?? fail(`Bad arg 1 to ${efun}(): Object '${object.name}' is not interactive.`);
}

const noDefault = ({ name }: Setting): never => fail(`Default value for ${name} is not supported.`);

const settingFor = (efun: string, key: number): Setting =>
  SETTINGS.get(key) ?? fail(`Illegal value ${key} for ${efun}().`);

export function describeConnection(parts: SettingParts, connection: LdmudConnection, key: number): Value {
  return (FACTS.get(key) ?? settingFor("interactive_info", key).get)(connection, parts);
}

export function changeSetting(parts: SettingParts, connection: LdmudConnection, key: number, value: Value): void {
  const setting = settingFor("configure_interactive", key);
  connection.settleOutput();
  setting.set(connection, value, parts);
}

export const connectionSettingEfuns = {
  configure_interactive(parts, object, key, value) {
    const { world, master } = parts;
    const connection = subjectOf(parts, "configure_interactive", object);
    if (world.thisObject.dead) return;
    if (object !== world.thisObject && !master.permits("configure_interactive", object, key, value)) return;
    const setting = settingFor("configure_interactive", key);
    if (connection) changeSetting(parts, connection, key, value);
    else if (setting.setDefault) setting.setDefault(parts, value);
    else noDefault(setting);
  },

  interactive_info(parts, object, key) {
    const connection = subjectOf(parts, "interactive_info", object);
    if (connection) return describeConnection(parts, connection, key);
    if (key < 0) fail("There is no default value for non-configuration values.");
    const setting = settingFor("interactive_info", key);
    return setting.getDefault?.(parts) ?? noDefault(setting);
  },
} satisfies Efuns<"host" | "world" | "master" | "connections">;
