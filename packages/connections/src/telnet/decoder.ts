import { Command, DONT, IAC, type Verb, WILL } from "./codes.ts";

export type TelnetSignal =
  | { readonly kind: "command"; readonly command: number }
  | { readonly kind: "negotiation"; readonly verb: Verb; readonly option: number }
  | { readonly kind: "subnegotiation"; readonly option: number; readonly payload: Uint8Array };

export type TelnetEvent = TelnetSignal | { readonly kind: "data"; readonly bytes: Uint8Array };

/** A longer subnegotiation is read to its end and dropped. */
export const MAX_SUBNEGOTIATION_BYTES = 65_536;

type State = "data" | "command" | "subnegotiation" | "subnegotiation-command" | Verb;

/**
 * Splits a telnet stream into data and signals, however it was cut into packets. Events are pulled one at a time,
 * since the answer to one may change how the rest is to be read.
 */
export class TelnetDecoder {
  /** When off, every byte is data. */
  isEnabled = true;
  bufferedBytes = 0;
  private readonly packets: Uint8Array[] = [];
  private position = 0;
  private state: State = "data";
  private collected: number[] = [];

  push(packet: Uint8Array): void {
    if (packet.length === 0) return;
    this.packets.push(packet);
    this.bufferedBytes += packet.length;
  }

  next(): TelnetEvent | undefined {
    while (this.packets.length > 0) {
      const packet = this.packets[0];
      const byte = packet[this.position];
      if (!this.isEnabled || (this.state === "data" && byte !== IAC)) {
        const end = this.isEnabled ? packet.indexOf(IAC, this.position) : -1;
        const bytes = packet.subarray(this.position, end < 0 ? packet.length : end);
        this.advance(bytes.length);
        return { kind: "data", bytes };
      }
      this.advance(1);
      const event = this.consume(byte);
      if (event) return event;
    }
    return undefined;
  }

  private advance(count: number): void {
    this.position += count;
    this.bufferedBytes -= count;
    if (this.position < this.packets[0].length) return;
    this.packets.shift();
    this.position = 0;
  }

  private consume(byte: number): TelnetEvent | undefined {
    const { state } = this;
    switch (state) {
      case "data":
        this.state = "command";
        return undefined;
      case "command":
        return this.consumeCommand(byte);
      case "subnegotiation":
        if (byte === IAC) this.state = "subnegotiation-command";
        else this.collect(byte);
        return undefined;
      case "subnegotiation-command":
        return this.consumeInnerCommand(byte);
      default:
        this.state = "data";
        return { kind: "negotiation", verb: state, option: byte };
    }
  }

  private consumeCommand(byte: number): TelnetEvent | undefined {
    if (byte === Command.subnegotiation) {
      this.state = "subnegotiation";
      this.collected = [];
      return undefined;
    }
    if (isVerb(byte)) {
      this.state = byte;
      return undefined;
    }
    this.state = "data";
    return byte === IAC ? { kind: "data", bytes: Uint8Array.of(IAC) } : { kind: "command", command: byte };
  }

  private consumeInnerCommand(byte: number): TelnetEvent | undefined {
    if (byte === IAC) {
      this.state = "subnegotiation";
      this.collect(IAC);
      return undefined;
    }
    // Some clients start the next subnegotiation without ending this one. Any other command abandons it.
    if (byte !== Command.subnegotiationEnd && byte !== Command.subnegotiation) return this.consumeCommand(byte);
    const { collected } = this;
    this.collected = [];
    this.state = byte === Command.subnegotiation ? "subnegotiation" : "data";
    if (collected.length === 0 || collected.length > MAX_SUBNEGOTIATION_BYTES) return undefined;
    return { kind: "subnegotiation", option: collected[0], payload: Uint8Array.from(collected).subarray(1) };
  }

  private collect(byte: number): void {
    if (this.collected.length <= MAX_SUBNEGOTIATION_BYTES) this.collected.push(byte);
  }
}

function isVerb(byte: number): byte is Verb {
  return byte >= WILL && byte <= DONT;
}
