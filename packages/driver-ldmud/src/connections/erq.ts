import { InputBuffer } from "@lpcc/connections";
import { Handles } from "@lpcc/data/databases";
import { ERQ_HANDLE_KEEP_HANDLE, ERQ_LOOKUP, ERQ_RLOOKUP } from "@lpcc/dialects/ldmud";
import { attempt, concatBytes, decodeUtf8, encodeUtf8, type Host, HostError, type Stream } from "@lpcc/host";
import { Bytes, Closure, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import type { Settings } from "../settings/settings.ts";

/** The header has it only on drivers built for IPv6. */
const ERQ_RLOOKUPV6 = 12;
const MOST_PENDING = 1024;
const MAX_REPLY_BYTES = 1 << 20;
/** The handle of a request whose reply nobody wants. */
const UNANSWERED = 0;
const HEADER_BYTES = 8;
const ATTACHMENT_GREETING = Uint8Array.of(255, 0);

export interface ErqCallback {
  readonly closure: Closure;
  readonly wantsBytes: boolean;
}

interface ErqParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly log: DebugLog;
  readonly world: World;
  readonly hooks: Hooks;
  readonly master: Master;
}

/**
 * The external request daemon. The driver answers name look-ups itself; all other requests need a real daemon,
 * named by `--erq` or attached by the mudlib.
 */
export class Erq {
  private service: Stream | "built-in" | undefined;
  private readonly pending = new Handles<ErqCallback>();

  private readonly settings: Settings;
  private readonly host: Host;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly hooks: Hooks;
  private readonly master: Master;

  constructor(parts: ErqParts) {
    this.settings = parts.settings;
    this.host = parts.host;
    this.log = parts.log;
    this.world = parts.world;
    this.hooks = parts.hooks;
    this.master = parts.master;
  }

  get isRunning(): boolean {
    return this.service !== undefined;
  }

  /** `suffix` picks a variant of the program. */
  start(suffix = ""): boolean {
    const { settings, host, log } = this;
    if (!settings.erq?.program) {
      if (suffix === "") this.service = "built-in";
      return this.isRunning;
    }
    const { program, arguments: args } = settings.erq;
    const stream = attempt(() => host.process.spawn(program + suffix, args.length > 0 ? args : ["--forked"], "output"));
    if (stream instanceof HostError) log.announce(`Failed to start erq '${program}${suffix}': ${stream.message}.`);
    else this.listenTo(stream, 1);
    return this.isRunning;
  }

  attach(stream: Stream): void {
    stream.write(ATTACHMENT_GREETING);
    this.listenTo(stream, 0);
  }

  stop(): void {
    if (typeof this.service === "object") this.service.close();
    this.service = undefined;
    const abandoned = [...this.pending.values()];
    this.pending.clear();
    for (const { closure } of abandoned) this.master.apply("stale_erq", closure);
  }

  /** False if nobody can take the request. */
  send(request: number, data: Uint8Array, callback: ErqCallback | undefined): boolean {
    const { service } = this;
    const isServed =
      service === "built-in" ? [ERQ_RLOOKUP, ERQ_LOOKUP, ERQ_RLOOKUPV6].includes(request) : service !== undefined;
    if (!isServed || this.pending.size >= MOST_PENDING) return false;
    const handle = callback ? this.pending.add(callback) : UNANSWERED;
    if (typeof service !== "object") {
      this.lookUp(request, data, (reply) => this.deliver(handle, reply, true));
      return true;
    }
    const header = new DataView(new ArrayBuffer(HEADER_BYTES + 1));
    header.setInt32(0, header.byteLength + data.length);
    header.setInt32(4, handle);
    header.setUint8(8, request);
    service.write(concatBytes([new Uint8Array(header.buffer), data]));
    return true;
  }

  private lookUp(request: number, data: Uint8Array, reply: (data: Uint8Array) => void): void {
    const { network } = this.host;
    const [text] = decodeUtf8(data).split("\0");
    if (request === ERQ_RLOOKUP) {
      network.lookUpName(data.join("."), (name) => reply(concatBytes([data, encodeUtf8(name ? `${name}\0` : "")])));
    } else if (request === ERQ_RLOOKUPV6) {
      network.lookUpName(text, (name) => reply(encodeUtf8(`${text} ${name ?? text}\0`)));
    } else {
      network.lookUpAddress(text, (address) => reply(Uint8Array.from(address?.split(".").map(Number) ?? [])));
    }
  }

  /** A program announces that it is ready with `greetingBytes` that are no message. */
  private listenTo(stream: Stream, greetingBytes: number): void {
    const input = new InputBuffer(0);
    let toSkip = greetingBytes;
    this.service = stream;
    stream.receive({
      data: (bytes) => {
        input.add(bytes);
        toSkip -= input.take(toSkip).length;
        this.readReplies(input);
      },
      close: () => this.lost(),
    });
  }

  private readReplies(input: InputBuffer): void {
    while (input.length >= HEADER_BYTES) {
      const bytes = input.peek();
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const length = view.getInt32(0);
      // A request that has more replies to come gives its handle in a second word.
      const isLast = view.getInt32(4) !== ERQ_HANDLE_KEEP_HANDLE;
      const start = isLast ? HEADER_BYTES : HEADER_BYTES + 4;
      if (length < start || length > MAX_REPLY_BYTES) this.lost();
      if (!this.service || input.length < length) return;
      this.deliver(view.getInt32(start - 4), input.take(length).subarray(start), isLast);
    }
  }

  private deliver(handle: number, data: Uint8Array, isLast: boolean): void {
    const { world } = this;
    const callback = this.pending.get(handle);
    if (isLast || callback?.closure.dead) this.pending.delete(handle);
    if (!callback || callback.closure.dead) return;
    const args = callback.wantsBytes ? [new Bytes(new Uint8Array(data))] : [[...data], data.length];
    world.execute(() => world.closures.call(callback.closure, args));
  }

  private lost(): void {
    const { world, hooks, master } = this;
    this.stop();
    const hook = hooks.get("H_ERQ_STOP");
    if (hook instanceof Closure) world.execute(() => hooks.call(hook, master.object, []));
  }
}
