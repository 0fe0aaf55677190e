import {
  type Arrival,
  applyErasures,
  Connection,
  escapeIac,
  type LineConsumer,
  Option,
  type TelnetSignal,
} from "@lpcc/connections";
import { hasOption, type Profile } from "@lpcc/dialects";
import { ByteBuffer, type Closure, isZero, type LpcObject, Origin, type Value } from "@lpcc/runtime";
import type { Config, Port } from "../settings/index.ts";
import { decodeMessage, takeMessage } from "../sockets/mud-messages.ts";
import type { TextCodec } from "../text/codec.ts";
import type { FluffosConnections } from "./index.ts";
import type { PlayerHandlers } from "./player-handlers.ts";
import { Telnet } from "./telnet.ts";

const MAX_LINE_BYTES = 1 << 20;
const MXP_TAG = /^ \[.z/;

export const InputFlag = { noEcho: 1, noEscape: 2, singleKey: 4 } as const;

/** A pending `input_to` or `get_char`. */
export interface InputRequest {
  readonly owner: LpcObject;
  readonly callback: string | Closure;
  readonly args: readonly Value[];
}

interface ConnectionParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly codec: TextCodec;
  readonly connections: FluffosConnections;
  readonly players: PlayerHandlers;
  readonly serverStatus: () => string;
}

export class FluffosConnection extends Connection {
  consumer: LineConsumer | undefined;
  request: InputRequest | undefined;
  /** The bits of `InputFlag` in force. */
  flags = 0;
  readonly telnet: Telnet | undefined;
  private readonly config: Config;
  private readonly profile: Profile;
  private readonly connections: FluffosConnections;
  private readonly players: PlayerHandlers;

  constructor(
    parts: ConnectionParts,
    arrival: Arrival,
    private readonly kind: Port["kind"],
    object: LpcObject,
  ) {
    super(parts.connections, arrival, object, MAX_LINE_BYTES);
    this.config = parts.config;
    this.profile = parts.profile;
    this.connections = parts.connections;
    this.players = parts.players;
    if (parts.codec.isBytes) this.setEncoding(parts.codec.name);
    this.decoder.isEnabled = kind === "telnet" || (kind === "websocket" && arrival.stream.protocol !== "ascii");
    if (this.decoder.isEnabled) this.telnet = new Telnet(this.world, this, parts.serverStatus);
  }

  get wantsKeys(): boolean {
    return (this.flags & InputFlag.singleKey) !== 0;
  }

  attach(consumer: LineConsumer): void {
    this.consumer = consumer;
  }

  detach(consumer: LineConsumer): void {
    if (this.consumer === consumer) this.consumer = undefined;
  }

  /** False if a request is pending already. */
  requestInput(request: InputRequest, flags: number): boolean {
    if (this.request) return false;
    this.request = request;
    this.flags |= flags;
    if (flags & InputFlag.noEcho) this.telnet?.hideInput(true);
    if (flags & InputFlag.singleKey) {
      this.telnet?.askForKeys();
      this.reconsiderInput();
    }
    return true;
  }

  /** Sends a buffer as text is sent, with telnet's escapes and line ends. */
  writeBuffer(bytes: Uint8Array): void {
    const ends = (byte: number): number[] | number => (byte === 10 ? [13, 10] : byte === 13 ? [13, 0] : byte);
    const framed = this.translatesLineEnds ? Uint8Array.from([...bytes].flatMap(ends)) : bytes.slice();
    this.writeBytes(this.telnet ? escapeIac(framed) : framed);
  }

  encode(text: string): Uint8Array {
    return this.encoding.encodeLeniently(text);
  }

  disconnect(): void {
    if (this.state !== "open") return;
    const { world } = this;
    const { thisPlayer } = world;
    this.flush();
    this.state = "closing";
    world.execute(() => {
      world.thisPlayer = this.object;
      const { consumer } = this;
      this.consumer = undefined;
      world.errors.protect(() => consumer?.disconnected());
      world.errors.protect(() => this.players.abandonEditor(this.object));
      world.calls.apply(this.object, "net_dead");
    });
    world.thisPlayer = thisPlayer;
    this.connections.remove(this);
  }

  protected answer(signal: TelnetSignal): void {
    this.telnet?.answer(signal);
  }

  protected encodeOutput(text: string): Uint8Array {
    const bytes = this.encode(this.translatesLineEnds ? text.replaceAll("\r", "\r\0").replaceAll("\n", "\r\n") : text);
    return this.telnet ? escapeIac(bytes) : bytes;
  }

  protected runCommand(): boolean {
    if (this.kind !== "telnet" && this.kind !== "websocket") return this.deliverRawInput();
    const command = this.wantsKeys ? this.takeKey() : this.takeLine();
    if (command === undefined) return false;
    const wasHidden = (this.flags & InputFlag.noEcho) !== 0;
    this.noteCommand(wasHidden ? undefined : command);
    // After an escaped command the same question is still open, and its answer must stay hidden.
    if (wasHidden && !this.isEscaped(command)) {
      this.flags &= ~InputFlag.noEcho;
      this.telnet?.hideInput(false);
    }
    this.execute(() => {
      this.players.forgetFailure(this.object);
      if (!wasHidden) this.connections.showSnooper(this, this.wantsKeys ? command : `${command}\r\n`);
      this.world.errors.protect(() => this.dispatch(this.world.text.admit(command)));
      // There is no prompt if the command has left another object as this_player(), as an action that calls exec() does.
      if (this.state !== "open" || this.world.thisPlayer !== this.object) return;
      if (!this.request) this.prompt();
      this.telnet?.endPrompt();
    });
    return true;
  }

  private get translatesLineEnds(): boolean {
    return this.telnet !== undefined && !this.telnet.ours.isOn(Option.binary);
  }

  private takeKey(): string | undefined {
    let key = this.input.takeCharacter(this.encoding);
    while (key === "\0") key = this.input.takeCharacter(this.encoding);
    return key;
  }

  private takeLine(): string | undefined {
    const bytes = this.input.takeLine();
    if (!bytes) return undefined;
    const line = applyErasures(this.encoding.decodeLeniently(bytes)).replaceAll("\0", "");
    const { noAnsi, stripBeforeProcessInput } = this.config;
    return noAnsi && stripBeforeProcessInput ? line.replaceAll("\x1b", " ") : line;
  }

  /** Ports that are not for players have no commands or prompts: all goes to `process_input`. */
  private deliverRawInput(): boolean {
    const { input, kind, world } = this;
    if (input.length === 0) return false;
    const bytes =
      kind === "ascii"
        ? input.takeLine()
        : kind === "MUD"
          ? takeMessage(input, MAX_LINE_BYTES)
          : input.take(input.length);
    if (bytes === undefined) return false;
    if (bytes === "malformed") {
      this.disconnect();
      return true;
    }
    this.noteCommand();
    world.execute(() => {
      const text = (): string => world.text.admit(this.encoding.decodeLeniently(bytes));
      const value =
        kind === "ascii"
          ? text()
          : kind === "MUD"
            ? decodeMessage(world, bytes)
            : new ByteBuffer(new Uint8Array(bytes));
      world.calls.apply(this.object, "process_input", [value]);
    });
    return true;
  }

  private dispatch(command: string): void {
    const isTag = this.telnet?.theirs.isOn(Option.mxp) && MXP_TAG.test(command);
    if (isTag && !isZero(this.tryApply("mxp_tag", command))) return;
    if (this.isEscaped(command)) this.processInput(command.slice(1));
    else if (this.consumer) this.consumer.line(command);
    else if (!this.answerRequest(command)) this.processInput(command);
  }

  /** A leading `!` takes a line past the editor or the `input_to`, to the command parser. */
  private isEscaped(command: string): boolean {
    if (!command.startsWith("!")) return false;
    const takesEscapes = (this.flags & (InputFlag.noEscape | InputFlag.singleKey)) !== 0;
    return this.consumer !== undefined || (this.request !== undefined && !takesEscapes);
  }

  private answerRequest(command: string): boolean {
    const { request, wantsKeys, world } = this;
    this.flags &= ~InputFlag.noEscape;
    if (!request) return false;
    const { owner, callback } = request;
    const args = [command, ...request.args];
    this.request = undefined;
    this.flags = 0;
    const isAlive = !owner.dead;
    if (isAlive) {
      world.errors.protect(() =>
        typeof callback === "string"
          ? world.calls.apply(owner, callback, args, Origin.internal)
          : world.closures.call(callback, args),
      );
    }
    if (wantsKeys && !this.wantsKeys) {
      // The rest of a key's escape sequence must not become the start of a command.
      this.input.take(this.input.length);
      this.telnet?.askForLines();
    }
    return isAlive;
  }

  private processInput(command: string): void {
    const verdict = this.tryApply("process_input", command);
    if (this.state !== "open" || hasOption(this.profile, "NO_ADD_ACTION")) return;
    if (typeof verdict === "string") this.players.runCommand(verdict, this.object);
    else if (typeof verdict !== "number" || verdict === 0) this.players.runCommand(command, this.object);
  }

  private prompt(): void {
    if (!this.consumer && this.tryApply("write_prompt") !== undefined) return;
    const text = this.consumer ? this.consumer.prompt() : "> ";
    if (text) this.players.tell(this.object, text);
  }

  private tryApply(name: string, ...args: Value[]): Value | undefined {
    return this.world.errors.protect(() => this.world.calls.apply(this.object, name, args));
  }
}
