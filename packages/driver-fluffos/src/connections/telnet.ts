import { Command, DO, DONT, Option, OptionSide, type TelnetSignal, type Verb, WILL, WONT } from "@lpcc/connections";
import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import type { Value, World } from "@lpcc/runtime";
import type { Config } from "../settings/index.ts";
import type { FluffosConnection } from "./connection.ts";

const IS = 0;
const SEND = 1;
const INFO = 2;
const LINE_MODE = { mode: 1, editAndTrapSignals: 3, acknowledged: 4 };
const MOST_VARIABLES = 100;
const CHARSET_REQUEST = "\x01;UTF-8";
// Codes 0 and 3 begin a name, 1 begins its value, and 2 escapes the next byte.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are the protocol's delimiters
const ENVIRONMENT_VARIABLE = /[\0\x03]((?:\x02.|[^\0-\x03])*)(?:\x01((?:\x02.|[^\0-\x03])*))?/gs;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const ESCAPED_BYTE = /\x02(.)/gs;

/** The options that the driver takes up when the client proposes them, at either end. */
const SHARED_OPTIONS = [
  Option.binary,
  Option.echo,
  Option.suppressGoAhead,
  Option.windowSize,
  Option.charset,
  Option.msdp,
  Option.mssp,
  Option.mccp2,
  Option.msp,
  Option.zmp,
  Option.gmcp,
];
const CLIENT_OPTIONS = [...SHARED_OPTIONS, Option.lineMode, Option.terminalType, Option.environment];

const ENABLING_APPLIES = new Map<number, string>([
  [Option.gmcp, "gmcp_enable"],
  [Option.msdp, "msdp_enable"],
  [Option.msp, "msp_enable"],
]);

/** FluffOS's end of the telnet conversation. It handles every option itself, and reports to the user's applies. */
export class Telnet {
  readonly ours: OptionSide;
  readonly theirs: OptionSide;
  /** A client that has never negotiated may be no telnet client, and would show a go-ahead as rubbish. */
  private hasNegotiated = false;

  constructor(
    private readonly world: World,
    private readonly connection: FluffosConnection,
    /** Gives the text of the MSSP variables. */
    private readonly serverStatus: () => string,
  ) {
    const send = (verb: Verb, option: number): void => connection.negotiate(verb, option);
    this.ours = new OptionSide("ours", SHARED_OPTIONS, send);
    this.theirs = new OptionSide("theirs", CLIENT_OPTIONS, send);
  }

  greet(config: Config): void {
    for (const option of [Option.terminalType, Option.windowSize, Option.environment])
      this.theirs.request(option, true);
    if (this.connection.stream.protocol === undefined) this.ours.request(Option.mccp2, true);
    this.theirs.request(Option.mxp, config.enableMxp !== 0);
    this.ours.request(Option.gmcp, config.enableGmcp !== 0);
    this.ours.request(Option.msdp, config.enableMsdp !== 0);
    this.ours.request(Option.zmp, config.enableZmp !== 0);
    this.ours.request(Option.mssp, config.enableMssp !== 0);
    this.ours.request(Option.charset, true);
    this.ours.request(Option.msp, config.enableMsp !== 0);
  }

  hideInput(isHidden: boolean): void {
    this.ours.request(Option.echo, isHidden);
  }

  askForKeys(): void {
    if (this.theirs.isOn(Option.lineMode)) this.connection.subnegotiate(Option.lineMode, [LINE_MODE.mode, 0]);
    else this.ours.request(Option.suppressGoAhead, true);
  }

  askForLines(): void {
    if (!this.theirs.isOn(Option.lineMode)) this.ours.request(Option.suppressGoAhead, false);
    else this.connection.subnegotiate(Option.lineMode, [LINE_MODE.mode, LINE_MODE.editAndTrapSignals]);
  }

  askForTerminalType(): void {
    this.connection.subnegotiate(Option.terminalType, [SEND]);
  }

  endPrompt(): void {
    const isSuppressed = this.theirs.isOn(Option.lineMode) && this.ours.isOn(Option.suppressGoAhead);
    if (this.hasNegotiated && !isSuppressed) this.connection.sendCommand(Command.goAhead);
  }

  answer(signal: TelnetSignal): void {
    if (signal.kind === "command") this.obey(signal.command);
    else if (signal.kind === "negotiation") this.negotiated(signal.verb, signal.option);
    else if (signal.payload.length > 0) this.subnegotiated(signal.option, signal.payload);
  }

  private obey(command: number): void {
    const { connection } = this;
    if (command === Command.areYouThere) connection.writeBytes(encodeUtf8("\n[-Yes-] \n"));
    if (command === Command.abortOutput) connection.sendCommand(Command.dataMark);
    if (command === Command.break || command === Command.interrupt) {
      connection.writeBytes(Uint8Array.of(command === Command.break ? 0x1c : 0x7f));
      connection.negotiate(WILL, Option.timingMark);
    }
  }

  private negotiated(verb: Verb, option: number): void {
    const side = verb === WILL || verb === WONT ? this.theirs : this.ours;
    this.hasNegotiated = true;
    // A timing mark never stays on. Each request gets an answer, and telnet(1) shows nothing until it has that.
    if (verb === DO && option === Option.timingMark) {
      this.connection.negotiate(WILL, option);
      return;
    }
    if (!side.receive(option, verb === WILL || verb === DO)) return;
    if (verb === WILL) this.clientEnabled(option);
    else if (verb === DO) this.enabled(option);
    else if (verb === DONT && option === Option.mccp2) this.connection.stopCompression();
  }

  private clientEnabled(option: number): void {
    if (option === Option.lineMode) this.askForLines();
    else if (option === Option.terminalType) this.askForTerminalType();
    else if (option === Option.environment) this.connection.subnegotiate(option, [SEND]);
    else if (option === Option.mxp) this.report("mxp_enable");
  }

  private enabled(option: number): void {
    const { connection } = this;
    const apply = ENABLING_APPLIES.get(option);
    if (apply) this.report(apply);
    else if (option === Option.charset) connection.subnegotiate(option, encodeUtf8(CHARSET_REQUEST));
    else if (option === Option.mccp2) connection.startCompression(option);
    else if (option === Option.mssp) connection.subnegotiate(option, encodeUtf8(this.serverStatus()));
    else if (option === Option.suppressGoAhead && !connection.wantsKeys && !this.theirs.isOn(Option.lineMode)) {
      // Most clients would take it as the sign to send single keys.
      this.ours.request(option, false);
    }
  }

  private subnegotiated(option: number, payload: Uint8Array): void {
    const text = this.world.text.admit(decodeUtf8(payload));
    switch (option) {
      case Option.windowSize:
        if (payload.length >= 4)
          this.report("window_size", (payload[0] << 8) | payload[1], (payload[2] << 8) | payload[3]);
        break;
      case Option.terminalType:
        if (payload[0] === IS) this.report("terminal_type", text.slice(1));
        break;
      case Option.oldEnvironment:
      case Option.environment:
        if (payload[0] === IS || payload[0] === INFO) this.reportEnvironment(text.slice(1));
        break;
      case Option.lineMode:
        this.lineModeProposed(payload);
        break;
      case Option.zmp: {
        const [command, ...args] = text.replace(/\0$/, "").split("\0");
        this.report("zmp_command", command, args);
        break;
      }
      case Option.gmcp:
        this.report("gmcp", text);
        break;
      case Option.msdp:
        this.report("msdp", text);
        break;
      case Option.mccp2:
      case Option.mssp:
        break;
      default:
        this.report("telnet_suboption", text.replaceAll("\0", "I"));
    }
  }

  private reportEnvironment(text: string): void {
    const unescaped = (part: string): string => part.replace(ESCAPED_BYTE, "$1");
    for (const [, name, value = ""] of [...text.matchAll(ENVIRONMENT_VARIABLE)].slice(0, MOST_VARIABLES)) {
      this.report("receive_environ", unescaped(name), unescaped(value));
    }
  }

  private lineModeProposed([action, detail]: Uint8Array): void {
    if (detail === undefined) return;
    if (action === DO || action === WILL) {
      this.connection.subnegotiate(Option.lineMode, [action === DO ? WONT : DONT, detail]);
    } else if (action === LINE_MODE.mode && !(detail & LINE_MODE.acknowledged)) {
      this.connection.subnegotiate(Option.lineMode, [action, LINE_MODE.editAndTrapSignals | LINE_MODE.acknowledged]);
    }
  }

  private report(apply: string, ...args: Value[]): void {
    const { world } = this;
    world.execute(() => world.calls.apply(this.connection.object, apply, args));
  }
}
