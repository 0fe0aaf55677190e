import { Command, Option } from "@lpcc/connections";
import { concatBytes, encodeUtf8 } from "@lpcc/host";
import { Bytes, Float, formatFixed, type LpcObject } from "@lpcc/runtime";
import type { FluffosConnection } from "../../connections/connection.ts";
import type { Telnet } from "../../connections/telnet.ts";
import type { Efuns, Uses } from "../types.ts";

type TelnetWork = (connection: FluffosConnection, telnet: Telnet) => void;

/** Does `work` on the connection of `user`, if that speaks telnet. */
function withTelnet(
  parts: Uses<"world" | "log" | "connections">,
  efun: string,
  work: TelnetWork,
  user: LpcObject | null = parts.world.thisObject,
): void {
  const connection = parts.connections.of(user);
  if (connection?.telnet) work(connection, connection.telnet);
  else if (!connection) parts.log.write(`Warning: ${efun}() has no effect without a connection.\n`);
}

function hasAgreedTo(option: number, side: "ours" | "theirs" = "ours") {
  return ({ connections }: Uses<"connections">, object: LpcObject): number =>
    connections.of(object)?.telnet?.[side].isOn(option) ? 1 : 0;
}

export const telnetEfuns = {
  has_gmcp: hasAgreedTo(Option.gmcp),
  has_msdp: hasAgreedTo(Option.msdp),
  has_msp: hasAgreedTo(Option.msp),
  has_zmp: hasAgreedTo(Option.zmp),
  has_mxp: hasAgreedTo(Option.mxp, "theirs"),

  act_mxp: (parts) => withTelnet(parts, "act_mxp", (connection) => connection.subnegotiate(Option.mxp, [])),
  telnet_nop: (parts) => withTelnet(parts, "telnet_nop", (connection) => connection.sendCommand(Command.noOperation)),
  telnet_ga: (parts) => withTelnet(parts, "telnet_ga", (connection) => connection.sendCommand(Command.goAhead)),

  send_gmcp: (parts, message) =>
    withTelnet(parts, "send_gmcp", (connection) => connection.subnegotiate(Option.gmcp, connection.encode(message))),

  send_zmp(parts, command, args) {
    const words = [command, ...args.filter((argument) => typeof argument === "string")];
    const payload = encodeUtf8(`${words.join("\0")}\0`);
    withTelnet(parts, "send_zmp", (connection) => connection.subnegotiate(Option.zmp, payload), parts.world.thisPlayer);
  },

  send_msdp_variable(parts, name, value) {
    const bytes =
      value instanceof Bytes
        ? value.data
        : encodeUtf8(value instanceof Float ? formatFixed(value.value, 6) : `${value}`);
    const payload = concatBytes([encodeUtf8(`\x01${name}\x02`), bytes]);
    withTelnet(parts, "send_msdp_variable", (connection) => connection.subnegotiate(Option.msdp, payload));
  },

  telnet_msp_oob: (parts, trigger) =>
    withTelnet(parts, "telnet_msp_oob", (connection, { ours }) => {
      if (ours.isOn(Option.msp)) connection.subnegotiate(Option.msp, encodeUtf8(trigger));
    }),

  request_term_type: (parts) =>
    withTelnet(parts, "request_term_type", (_connection, telnet) => telnet.askForTerminalType()),

  start_request_term_type(parts) {
    const invite: TelnetWork = (_connection, { theirs }) => theirs.request(Option.terminalType, true);
    withTelnet(parts, "start_request_term_type", invite, parts.world.thisPlayer);
  },

  request_term_size: (parts, isWanted) =>
    withTelnet(parts, "request_term_size", (_connection, { theirs }) =>
      theirs.request(Option.windowSize, isWanted !== 0),
    ),
} satisfies Efuns<"world" | "log" | "connections">;
