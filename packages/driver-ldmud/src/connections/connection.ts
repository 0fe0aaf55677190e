import {
  type Arrival,
  applyErasures,
  Command,
  Connection,
  DO,
  DONT,
  escapeIac,
  type LineConsumer,
  Option,
  type TelnetSignal,
  type Verb,
  WILL,
  WONT,
} from "@lpcc/connections";
import { INPUT_CHARMODE, INPUT_IGNORE_BANG, INPUT_NOECHO } from "@lpcc/dialects/ldmud";
import { Closure, fail, type LpcObject, Origin, type Value } from "@lpcc/runtime";
import type { HookName, Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import { CharacterSet } from "./character-set.ts";
import type { LdmudConnections } from "./index.ts";
import { type InputHandler, objectOf, type PendingCall, type PendingInput } from "./input-handlers.ts";
import { type ModeRequest, PLAIN_LINES, TerminalMode } from "./terminal-mode.ts";

const MAX_LINE_BYTES = 20_480;
const ESCAPE = "!";
const DEFAULT_PROMPT = "> ";

export interface ConnectionParts {
  readonly hooks: Hooks;
  readonly master: Master;
  /** Runs a line of input that no `input_to` or editor has taken. */
  readonly runCommand: (command: string, player: LpcObject) => void;
}

export class LdmudConnection extends Connection {
  /** The oldest first; the last takes the next input. */
  readonly handlers: InputHandler[] = [];
  readonly mode = new TerminalMode((verb, option) => this.isTelnetEnabled && this.negotiate(verb, option));
  /** `remove_interactive` has been called, and takes effect after this execution. */
  isDoomed = false;
  /** Whether output goes to the object's `catch_tell` first. It stops once there is found to be none. */
  triesCatchTell = true;
  /** While TLS is being set up: whom to tell of the outcome. */
  handshake: { callback?: PendingCall } | undefined;
  mccpVersion = 0;

  // What `configure_interactive` sets.
  prompt: string | Closure | undefined;
  modifyCommand: LpcObject | null = null;
  maxCommands = -1;
  maxWriteBuffer: number | undefined;
  quotesIac = true;
  isTelnetEnabled = true;
  sendable = CharacterSet.ALL_BUT_NUL;
  combinable = CharacterSet.EMPTY;

  /** In character mode: whether a `!` would now begin an escaped command. */
  private isAtLineStart = true;
  private echoedBytes = 0;

  constructor(
    private readonly connections: LdmudConnections,
    private readonly parts: ConnectionParts,
    arrival: Arrival,
    object: LpcObject,
  ) {
    super(connections, arrival, object, MAX_LINE_BYTES);
    const { protocol } = arrival.stream;
    // Browsers speak UTF-8.
    this.setEncoding(protocol ? "UTF-8" : connections.defaultEncoding);
    this.isTelnetEnabled = this.decoder.isEnabled = this.quotesIac = protocol !== "ascii";
  }

  get consumer(): LineConsumer | undefined {
    return this.handlers.findLast((handler) => handler.kind === "editor")?.consumer;
  }

  /** The oldest first. */
  get pendingInputs(): PendingInput[] {
    return this.state === "open" ? this.handlers.filter((handler) => handler.kind === "input_to") : [];
  }

  override get commandsPerSecond(): number {
    return this.maxCommands < 0 ? super.commandsPerSecond : this.maxCommands + 1;
  }

  protected override get maxPendingOutput(): number {
    const limit = this.maxWriteBuffer ?? this.connections.defaultMaxWriteBuffer;
    return limit < 0 ? super.maxPendingOutput : limit;
  }

  attach(consumer: LineConsumer): void {
    this.addHandler({ kind: "editor", mode: PLAIN_LINES, consumer }, false);
  }

  detach(consumer: LineConsumer): void {
    const place = this.handlers.findIndex((handler) => handler.kind === "editor" && handler.consumer === consumer);
    if (place >= 0) this.handlers.splice(place, 1);
  }

  /** Adds an `input_to`. Each execution may add only one, apart from those that queue behind the others. */
  addInput(input: PendingInput, waitsItsTurn: boolean): boolean {
    const isSecond = this.pendingInputs.at(-1)?.madeIn === this.world.executions;
    if (this.state !== "open" || (isSecond && !waitsItsTurn)) return false;
    if (!waitsItsTurn) input.madeIn = this.world.executions;
    this.addHandler(input, waitsItsTurn);
    return true;
  }

  removeInput(input: PendingInput): void {
    const wasNext = this.handlers.at(-1) === input;
    this.handlers.splice(this.handlers.indexOf(input), 1);
    if (wasNext) this.changeMode(this.handlers.at(-1)?.mode ?? PLAIN_LINES);
  }

  /** Encodes the pending output now, so that a change of encoding or character set affects only later text. */
  settleOutput(): void {
    this.output.encodeText();
  }

  setCompression(version: number): void {
    if (version === 0) this.stopCompression();
    else this.startCompression(version > 0 ? version : undefined);
    this.mccpVersion = version === 0 ? 0 : this.mccpVersion || version;
  }

  closeSoon(): void {
    if (this.state !== "open" || this.isDoomed) return;
    this.isDoomed = true;
    this.host.clock.after(0, () => this.disconnect());
  }

  disconnect(): void {
    if (this.state !== "open") return;
    const { world } = this;
    this.state = "closing";
    this.isDoomed = false;
    world.execute(() => {
      const { thisPlayer, thisInteractive } = world;
      world.thisPlayer = this.object;
      for (const handler of this.handlers.splice(0)) {
        if (handler.kind === "editor") world.errors.protect(() => handler.consumer.disconnected());
      }
      world.thisPlayer = world.thisInteractive = null;
      this.parts.master.apply("disconnect", this.object, this.decode(this.input.peek()));
      world.thisPlayer = thisPlayer;
      world.thisInteractive = thisInteractive;
    });
    this.connections.remove(this);
  }

  showPrompt(): void {
    if (this.state !== "open" || this.isDoomed || this.handshake) return;
    const { world, object } = this;
    const { hooks } = this.parts;
    const handler = this.handlers.at(-1);
    world.thisPlayer = object;
    const own = handler?.kind === "editor" ? handler.consumer.prompt() : handler?.prompt;
    const prompt = handler ? own : (this.prompt ?? (hooks.get("H_DEFAULT_PROMPT") || DEFAULT_PROMPT));
    if (prompt instanceof Closure && prompt.dead) {
      this.prompt = DEFAULT_PROMPT;
      this.printPrompt(DEFAULT_PROMPT);
      fail(`Prompt of ${object.name} was a closure bound to a now-destructed object - default prompt restored.`);
    }
    const text = prompt instanceof Closure ? world.objects.runAs(object, () => hooks.call(prompt, object, [])) : prompt;
    if (typeof text === "string") this.printPrompt(text);
  }

  /** The callback has its own object as `previous_object()`. False after an error. */
  callBack(callback: PendingCall, ...first: Value[]): boolean {
    const { calls, closures, errors, objects } = this.world;
    const { target } = callback;
    const args = [...first, ...callback.args];
    const call = (): Value =>
      ("object" in target
        ? calls.apply(target.object, target.name, args, Origin.internal)
        : closures.call(target, args)) ?? 0;
    return errors.protect(() => objects.runAs(objectOf(callback), call)) !== undefined;
  }

  protected runCommand(): boolean {
    if (this.isDoomed) return false;
    const isEscaped = this.mode.deliversKeys && this.isAtEscape();
    const isKeys = this.mode.deliversKeys && !isEscaped;
    if (isEscaped) this.echoEscapedLine();
    const command = isKeys ? this.takeKeys() : this.takeLine();
    if (command === undefined) return false;
    this.noteCommand(this.mode.request.isHidden ? undefined : command);
    this.execute(() => {
      if (!isKeys && !this.mode.request.isHidden) this.connections.showSnooper(this, `% ${command}\n`, "");
      if (this.dispatch(command)) this.showPrompt();
    });
    return true;
  }

  protected answer(signal: TelnetSignal): void {
    if (signal.kind === "subnegotiation") {
      const fitsAnArray = signal.payload.length <= this.world.defaultLimits.arraySize;
      if (fitsAnArray) this.tellMudlib(Command.subnegotiation, signal.option, [...signal.payload]);
    } else if (signal.kind === "negotiation" && !this.negotiateOwnOptions(signal.verb, signal.option)) {
      const { verb, option } = signal;
      const isRefused = !this.tellMudlib(verb, option) && (verb === DO || verb === WILL) && this.isTelnetEnabled;
      if (isRefused) this.negotiate(verb === DO ? WONT : DONT, option);
    }
  }

  protected encodeOutput(text: string): Uint8Array {
    const bytes = this.encoding.encodeLeniently(this.sendable.filter(text).replaceAll("\n", "\r\n"));
    return this.quotesIac ? escapeIac(bytes) : bytes;
  }

  protected override discardNotice(): string {
    const { hooks } = this.parts;
    const hook = hooks.get("H_MSG_DISCARDED");
    if (hook === 0) return "\n*** Text lost in transmission ***\n";
    const notice =
      hook instanceof Closure ? this.world.execute(() => hooks.call(hook, this.object, [this.object])) : hook;
    return typeof notice === "string" ? notice : "";
  }

  private addHandler(handler: InputHandler, waitsItsTurn: boolean): void {
    if (waitsItsTurn) this.handlers.unshift(handler);
    else this.handlers.push(handler);
    this.changeMode(handler.mode);
  }

  private changeMode(request: ModeRequest): void {
    const { object, mode } = this;
    const flags =
      (request.isHidden ? INPUT_NOECHO : 0) |
      (request.wantsKeys ? INPUT_CHARMODE : 0) |
      (request.takesEscapes ? INPUT_IGNORE_BANG : 0);
    const askMudlib = (): void =>
      void this.world.errors.protect(() => this.callHook("H_NOECHO", [flags, object, Number(request.isLocal)]));
    mode.change(request, this.isTelnetEnabled && (this.parts.hooks.get("H_NOECHO") === 0 || askMudlib));
    if (!request.wantsKeys) this.isAtLineStart = true;
    this.reconsiderInput();
  }

  /** With H_NOECHO set, the mudlib does all negotiating. */
  private negotiateOwnOptions(verb: Verb, option: number): boolean {
    if (this.parts.hooks.get("H_NOECHO") !== 0) return false;
    if (option !== Option.mccp1 && option !== Option.mccp2) return this.mode.hear(verb, option);
    if (verb === DO) this.setCompression(option);
    else if (verb === DONT && this.mccpVersion === option) this.setCompression(0);
    return true;
  }

  private tellMudlib(...args: Value[]): boolean {
    return this.execute(() => this.callHook("H_TELNET_NEG", args)) !== undefined;
  }

  /** Calls a hook that is a closure, or the name of a function in the player. Undefined if there is neither. */
  private callHook(name: HookName, args: readonly Value[]): Value | undefined {
    const { hooks } = this.parts;
    const hook = hooks.get(name);
    if (hook instanceof Closure) return hooks.call(hook, this.object, args);
    return typeof hook === "string" ? this.world.calls.apply(this.object, hook, args) : undefined;
  }

  private printPrompt(text: string): void {
    const { object } = this;
    if (this.parts.hooks.get("H_PRINT_PROMPT") === 0) this.connections.send(object, text);
    else this.world.objects.runAs(object, () => this.callHook("H_PRINT_PROMPT", [text]));
  }

  private decode(bytes: Uint8Array): string {
    const text = this.encoding.decode(bytes) ?? this.encoding.decodeLeniently(bytes).replaceAll("\ufffd", "");
    return this.world.text.admit(text);
  }

  private takeLine(): string | undefined {
    const bytes = this.input.takeLine();
    if (!bytes) return undefined;
    const line = this.decode(bytes).replaceAll("\0", "");
    this.isAtLineStart = true;
    this.echoedBytes = 0;
    return this.isTelnetEnabled ? applyErasures(line) : line;
  }

  /** One key, or a run of those that the mudlib has declared combinable. */
  private takeKeys(): string | undefined {
    const { input, combinable } = this;
    let keys = input.takeCharacter(this.encoding);
    if (keys === undefined) return undefined;
    if (combinable.has(keys.charCodeAt(0))) {
      while (combinable.has(input.peek()[0])) keys += input.takeCharacter(this.encoding);
    }
    this.isAtLineStart = /[\r\n\0]$/.test(keys);
    return this.world.text.admit(keys);
  }

  private isAtEscape(): boolean {
    const takesEscapes = this.mode.request.takesEscapes || this.handlers.some(({ mode }) => mode.takesEscapes);
    return this.isAtLineStart && !takesEscapes && this.input.peek()[0] === ESCAPE.charCodeAt(0);
  }

  /** A client in character mode shows nothing of what is typed. */
  private echoEscapedLine(): void {
    const typed = this.input.peek();
    const fresh = this.decode(typed.subarray(this.echoedBytes));
    this.echoedBytes = typed.length;
    if (!/[\r\n]/.test(fresh)) this.write(fresh.replace(/[\b\x7f]/g, "\b \b"));
  }

  /** False if an error has cut it short, after which LDMud shows no prompt. */
  private dispatch(command: string): boolean {
    const isEscaped = command.length > 1 && command.startsWith(ESCAPE);
    const handler = this.handlers.findLast(({ mode }) => !isEscaped || mode.takesEscapes);
    if (handler?.kind === "editor") {
      handler.consumer.line(command);
      return true;
    }
    if (handler) {
      const isAlive = !objectOf(handler).dead;
      this.handlers.splice(this.handlers.indexOf(handler), 1);
      this.mode.isStale = true;
      const hasSucceeded = isAlive && this.callBack(handler, command);
      if (this.mode.isStale && this.state === "open") this.changeMode(this.handlers.at(-1)?.mode ?? PLAIN_LINES);
      if (isAlive) return hasSucceeded;
    }
    // With echo off the client has not shown the newline, so send one.
    if (isEscaped && this.mode.isHidden) this.write("\n");
    this.parts.runCommand(isEscaped ? command.slice(1) : command, this.object);
    return true;
  }
}
