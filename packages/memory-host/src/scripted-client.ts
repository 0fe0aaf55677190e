import { concatBytes, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import type { PipeEnd } from "./pipe.ts";
import type { VirtualClock } from "./virtual-clock.ts";

const TELNET_COMMAND = /\xff(?:\xfa.*?\xff\xf0|[\xfb-\xfe].|[^\xff])|(\xff)\xff/gs;

/** A player for tests. Each method lets the world answer before it returns. */
export class ScriptedClient {
  /** For tests that stop reading, with `pause`. */
  readonly stream: PipeEnd;
  private readonly clock: VirtualClock;
  private received: Uint8Array[] = [];
  private isOpen = true;

  constructor(stream: PipeEnd, clock: VirtualClock) {
    this.stream = stream;
    this.clock = clock;
    stream.receive({
      data: (bytes) => this.received.push(bytes),
      close: () => {
        this.isOpen = false;
      },
    });
  }

  get isConnected(): boolean {
    this.settle();
    return this.isOpen;
  }

  /** Sends a line, and returns the text that came since the last read. */
  type(line: string): string {
    this.send(`${line}\r\n`);
    return this.read();
  }

  send(data: string | ArrayLike<number>): void {
    this.stream.write(typeof data === "string" ? encodeUtf8(data) : Uint8Array.from(data));
    this.settle();
  }

  /** The text that came since the last read, without telnet commands and carriage returns. */
  read(): string {
    const raw = Array.from(this.readBytes(), (byte) => String.fromCharCode(byte)).join("");
    const data = Uint8Array.from(raw.replace(TELNET_COMMAND, "$1"), (character) => character.charCodeAt(0));
    return decodeUtf8(data).replace(/\r\0?/g, "");
  }

  readBytes(): Uint8Array {
    this.settle();
    return concatBytes(this.received.splice(0));
  }

  hangUp(): void {
    this.stream.close();
    this.isOpen = false;
    this.settle();
  }

  private settle(): void {
    this.clock.settle();
    // The clock has stopped if the game has shut down, and its last words should still arrive.
    this.stream.deliver();
  }
}
