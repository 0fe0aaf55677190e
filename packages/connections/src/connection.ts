import { type Encoding, encodeUtf8, type Host, HostError, type Stream } from "@lpcc/host";
import type { LpcObject, World } from "@lpcc/runtime";
import { InputBuffer } from "./input-buffer.ts";
import { OutputBuffer } from "./output-buffer.ts";
import type { Client, Scheduler } from "./scheduler.ts";
import { Command, IAC, Option, subnegotiation, type Verb, WILL } from "./telnet/codes.ts";
import { StreamCompressor } from "./telnet/compressor.ts";
import { TelnetDecoder, type TelnetSignal } from "./telnet/decoder.ts";
import type { Traffic } from "./traffic.ts";

/** With this much input unread we stop reading, and TCP holds the rest at the client. */
const MAX_UNREAD_BYTES = 65_536;
/** An execution that writes more than this sends it without waiting for its end. */
const MAX_GATHERED_BYTES = 16_384;

/** Takes a player's lines in place of the command parser, as an editor does. */
export interface LineConsumer {
  prompt(): string | undefined;
  line(text: string): void;
  disconnected(): void;
}

/** How a connection came about. */
export interface Arrival {
  readonly stream: Stream;
  /** The port as the mudlib knows it; 0 for a connection that the game made. */
  readonly port: number;
  readonly traffic: Traffic;
}

export interface ConnectionServices {
  readonly world: World;
  readonly host: Host;
  readonly scheduler: Scheduler;
}

/** A player's connection: the bytes in both directions. What they mean to the game is the subclass's business. */
export abstract class Connection implements Client {
  readonly stream: Stream;
  readonly port: number;
  /** Change these two through the table. */
  object: LpcObject;
  snooper: LpcObject | null = null;
  state: "open" | "closing" | "closed" = "open";
  compressor: StreamCompressor | undefined;
  encodingName = "UTF-8";
  protected encoding: Encoding;
  protected readonly world: World;
  protected readonly host: Host;
  protected readonly input: InputBuffer;
  protected readonly output = new OutputBuffer((text) => this.encodeOutput(text));
  protected readonly decoder = new TelnetDecoder();
  private readonly scheduler: Scheduler;
  private readonly traffic: Traffic;
  private lastCommandTime: number;
  private isPaused = false;
  private hasPeerLeft = false;
  private isDiscarding = false;

  constructor(
    services: ConnectionServices,
    { stream, port, traffic }: Arrival,
    object: LpcObject,
    maxLineBytes: number,
  ) {
    this.world = services.world;
    this.host = services.host;
    this.scheduler = services.scheduler;
    this.stream = stream;
    this.port = port;
    this.traffic = traffic;
    this.object = object;
    this.input = new InputBuffer(maxLineBytes);
    this.encoding = this.findEncoding(this.encodingName);
    this.lastCommandTime = this.host.clock.now();
    stream.receive({
      data: (bytes) => this.received(bytes),
      close: () => {
        this.hasPeerLeft = true;
        this.scheduler.serve(this);
      },
    });
  }

  /** The editor that takes the lines now. */
  abstract readonly consumer: LineConsumer | undefined;
  abstract attach(consumer: LineConsumer): void;
  abstract detach(consumer: LineConsumer): void;
  /** Tells the mudlib that the connection has ended, and removes it. */
  abstract disconnect(): void;
  /** Runs the next command in `input`. False if none is whole yet. */
  protected abstract runCommand(): boolean;
  protected abstract answer(signal: TelnetSignal): void;
  protected abstract encodeOutput(text: string): Uint8Array;

  get commandsPerSecond(): number {
    return this.host.network.limits.commandsPerSecond;
  }

  get idleSeconds(): number {
    return Math.floor(this.host.clock.now() / 1000) - Math.floor(this.lastCommandTime / 1000);
  }

  protected get maxPendingOutput(): number {
    return this.host.network.limits.maxPendingOutput;
  }

  /** Throws a `HostError` for an unknown name. */
  setEncoding(name: string): void {
    const encoding = this.findEncoding(name);
    this.output.encodeText();
    this.encoding = encoding;
    this.encodingName = name;
  }

  write(text: string): void {
    this.output.addText(text);
    this.sendSoon();
  }

  /** Sends bytes as they are. */
  writeBytes(bytes: Uint8Array): void {
    this.output.addBytes(bytes);
    this.sendSoon();
  }

  sendCommand(command: number): void {
    this.writeBytes(Uint8Array.of(IAC, command));
  }

  negotiate(verb: Verb, option: number): void {
    this.writeBytes(Uint8Array.of(IAC, verb, option));
  }

  subnegotiate(option: number, payload: ArrayLike<number>): void {
    this.writeBytes(subnegotiation(option, payload));
  }

  flush(): void {
    if (this.output.size === 0) return;
    const bytes = this.output.take();
    const { pendingBytes } = this.stream;
    if (pendingBytes === 0 || pendingBytes < this.maxPendingOutput) {
      this.isDiscarding = false;
      this.transmit(bytes);
    } else if (!this.isDiscarding) {
      this.isDiscarding = true;
      this.host.clock.after(0, () => this.state === "open" && this.transmit(encodeUtf8(this.discardNotice())));
    }
  }

  /** `option` is the MCCP version to announce it by; without one, compression just begins. */
  startCompression(option?: number): void {
    if (this.compressor) return;
    // The first version of the protocol ends its subnegotiation with WILL where IAC belongs.
    const firstVersion = Uint8Array.of(IAC, Command.subnegotiation, Option.mccp1, WILL, Command.subnegotiationEnd);
    this.flush();
    if (option !== undefined) this.transmit(option === Option.mccp1 ? firstVersion : subnegotiation(option, []));
    this.compressor = new StreamCompressor(this.host.compression);
  }

  stopCompression(): void {
    this.flush();
    const end = this.compressor?.finish();
    this.compressor = undefined;
    if (end) this.transmit(end);
  }

  step(): boolean {
    if (this.state !== "open") return false;
    const hasWorked = this.handleNextInput();
    if (this.isPaused && this.decoder.bufferedBytes < MAX_UNREAD_BYTES) {
      this.isPaused = false;
      this.stream.resume();
    }
    // What a client sent before it hung up still counts.
    if (!hasWorked && this.hasPeerLeft) this.disconnect();
    return hasWorked;
  }

  hasInput(): boolean {
    return this.input.length > 0 || this.decoder.bufferedBytes > 0 || this.hasPeerLeft;
  }

  /** Runs LPC on this player's behalf. */
  execute<Result>(work: () => Result): Result | undefined {
    return this.world.execute(() => {
      this.world.thisPlayer = this.world.thisInteractive = this.object;
      return work();
    });
  }

  /** Input that was incomplete may be a command now, since the way of reading it has changed. */
  protected reconsiderInput(): void {
    if (this.hasInput()) this.scheduler.serveLater(this);
  }

  /** `line` is left out for input that is hidden, or is no text. */
  protected noteCommand(line?: string): void {
    this.world.observer?.noteCommand(this.object, line);
    this.lastCommandTime = this.host.clock.now();
  }

  /** What the client gets in place of output that it was too slow to take. */
  protected discardNotice(): string {
    return "\r\n*** Text lost in transmission ***\r\n";
  }

  private handleNextInput(): boolean {
    while (!this.runCommand()) {
      const event = this.decoder.next();
      if (!event) return false;
      if (event.kind !== "data") {
        this.answer(event);
        break;
      }
      this.input.add(event.bytes);
    }
    return true;
  }

  private received(bytes: Uint8Array): void {
    this.traffic.received(bytes.length);
    this.decoder.push(bytes);
    if (this.decoder.bufferedBytes >= MAX_UNREAD_BYTES) {
      this.isPaused = true;
      this.stream.pause();
    }
    this.scheduler.serve(this);
  }

  private sendSoon(): void {
    if (this.output.size > MAX_GATHERED_BYTES) this.flush();
    else this.scheduler.flushLater(this);
  }

  private transmit(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const packet = this.compressor?.compress(bytes) ?? bytes;
    this.traffic.sent(packet.length);
    this.stream.write(packet);
  }

  private findEncoding(name: string): Encoding {
    const encoding = this.host.encoding(name);
    if (!encoding) throw new HostError("EINVAL", `unsupported encoding '${name}'`);
    return encoding;
  }
}
