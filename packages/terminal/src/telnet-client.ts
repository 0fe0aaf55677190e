import type { TelnetSignal, Verb } from "@lpcc/connections/telnet";
import { DO, DONT, IAC, Option, OptionSide, subnegotiation, TelnetDecoder, WILL } from "@lpcc/connections/telnet";

/** Carries the bytes of a telnet stream to a game. */
export interface Transport {
  send(bytes: Uint8Array<ArrayBuffer>): void;
}

/** What a transport tells the terminal, at any time after `Connect` has returned. */
export interface Receiver {
  receive(bytes: Uint8Array): void;
  closed(): void;
}

/** Opens a connection to the game. It is called again when the player reconnects. */
export type Connect = (receiver: Receiver) => Transport;

export interface WindowSize {
  readonly columns: number;
  readonly rows: number;
}

const encoder = new TextEncoder();
const TERMINAL_TYPE_IS = [0, ...encoder.encode("xterm-256color")];

/** The player's end of one telnet connection. */
export class TelnetClient {
  private readonly telnet = new TelnetDecoder();
  private readonly utf8 = new TextDecoder();
  private readonly announce = (verb: Verb, option: number): void => this.send([IAC, verb, option]);
  private readonly theirs = new OptionSide("theirs", [Option.echo, Option.suppressGoAhead], this.announce);
  private readonly ours = new OptionSide("ours", [Option.terminalType, Option.windowSize], this.announce);
  private readonly transport: Transport;
  private size: WindowSize;

  constructor(transport: Transport, size: WindowSize) {
    this.transport = transport;
    this.size = size;
  }

  /** A game hides a password by offering to echo it, and then not doing so. */
  get hidesInput(): boolean {
    return this.theirs.isOn(Option.echo);
  }

  get wantsKeys(): boolean {
    return this.theirs.isOn(Option.suppressGoAhead);
  }

  /** Answers the negotiation in the bytes, and gives their text. */
  read(bytes: Uint8Array): string {
    let text = "";
    this.telnet.push(bytes);
    for (let event = this.telnet.next(); event; event = this.telnet.next()) {
      if (event.kind === "data") text += this.utf8.decode(event.bytes, { stream: true });
      else this.answer(event);
    }
    return text;
  }

  write(text: string): void {
    this.send(encoder.encode(text));
  }

  resize(size: WindowSize): void {
    this.size = size;
    if (!this.ours.isOn(Option.windowSize)) return;
    this.send(subnegotiation(Option.windowSize, [size.columns >> 8, size.columns, size.rows >> 8, size.rows]));
  }

  private answer(signal: TelnetSignal): void {
    if (signal.kind === "negotiation") {
      const { verb, option } = signal;
      const side = verb === DO || verb === DONT ? this.ours : this.theirs;
      side.receive(option, verb === DO || verb === WILL);
      if (verb === DO && option === Option.windowSize) this.resize(this.size);
    } else if (signal.kind === "subnegotiation" && signal.option === Option.terminalType) {
      this.send(subnegotiation(Option.terminalType, TERMINAL_TYPE_IS));
    }
  }

  private send(bytes: ArrayLike<number>): void {
    this.transport.send(Uint8Array.from(bytes));
  }
}
