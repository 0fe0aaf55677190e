import { Command, Option } from "@lpcc/connections";
import { concatBytes, encodeUtf8 } from "@lpcc/host";
import { Bytes, Float, formatFixed, type LpcObject } from "@lpcc/runtime";
import type { FluffosConnection } from "../../connections/connection.ts";
import type { Telnet } from "../../connections/telnet.ts";
import type { FluffosDriver } from "../../create-driver.ts";
import type { Efuns } from "../types.ts";

type TelnetWork = (connection: FluffosConnection, telnet: Telnet) => void;

/** Does `work` on the connection of `user`, if that speaks telnet. */
function withTelnet(
  driver: FluffosDriver,
  efun: string,
  work: TelnetWork,
  user: LpcObject | null = driver.world.thisObject,
): void {
  const connection = driver.connections.of(user);
  if (connection?.telnet) work(connection, connection.telnet);
  else if (!connection) driver.log.write(`Warning: ${efun}() has no effect without a connection.\n`);
}

function hasAgreedTo(option: number, side: "ours" | "theirs" = "ours") {
  return ({ connections }: FluffosDriver, object: LpcObject): number =>
    connections.of(object)?.telnet?.[side].isOn(option) ? 1 : 0;
}

export const telnetEfuns = {
  has_gmcp: hasAgreedTo(Option.gmcp),
  has_msdp: hasAgreedTo(Option.msdp),
  has_msp: hasAgreedTo(Option.msp),
  has_zmp: hasAgreedTo(Option.zmp),
  has_mxp: hasAgreedTo(Option.mxp, "theirs"),

  act_mxp: (driver) => withTelnet(driver, "act_mxp", (connection) => connection.subnegotiate(Option.mxp, [])),
  telnet_nop: (driver) => withTelnet(driver, "telnet_nop", (connection) => connection.sendCommand(Command.noOperation)),
  telnet_ga: (driver) => withTelnet(driver, "telnet_ga", (connection) => connection.sendCommand(Command.goAhead)),

  send_gmcp: (driver, message) =>
    withTelnet(driver, "send_gmcp", (connection) => connection.subnegotiate(Option.gmcp, connection.encode(message))),

  send_zmp(driver, command, args) {
    const words = [command, ...args.filter((argument) => typeof argument === "string")];
    const payload = encodeUtf8(`${words.join("\0")}\0`);
    withTelnet(
      driver,
      "send_zmp",
      (connection) => connection.subnegotiate(Option.zmp, payload),
      driver.world.thisPlayer,
    );
  },

  send_msdp_variable(driver, name, value) {
    const bytes =
      value instanceof Bytes
        ? value.data
        : encodeUtf8(value instanceof Float ? formatFixed(value.value, 6) : `${value}`);
    const payload = concatBytes([encodeUtf8(`\x01${name}\x02`), bytes]);
    withTelnet(driver, "send_msdp_variable", (connection) => connection.subnegotiate(Option.msdp, payload));
  },

  telnet_msp_oob: (driver, trigger) =>
    withTelnet(driver, "telnet_msp_oob", (connection, { ours }) => {
      if (ours.isOn(Option.msp)) connection.subnegotiate(Option.msp, encodeUtf8(trigger));
    }),

  request_term_type: (driver) =>
    withTelnet(driver, "request_term_type", (_connection, telnet) => telnet.askForTerminalType()),

  start_request_term_type(driver) {
    const invite: TelnetWork = (_connection, { theirs }) => theirs.request(Option.terminalType, true);
    withTelnet(driver, "start_request_term_type", invite, driver.world.thisPlayer);
  },

  request_term_size: (driver, isWanted) =>
    withTelnet(driver, "request_term_size", (_connection, { theirs }) =>
      theirs.request(Option.windowSize, isWanted !== 0),
    ),
} satisfies Partial<Efuns>;
