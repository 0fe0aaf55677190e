import * as flags from "@lpcc/dialects/ldmud";
import {
  type Argument,
  type CallWatcher,
  decay,
  fail,
  type LpcObject,
  type Method,
  Origin,
  type World,
} from "@lpcc/runtime";
import type { LdmudConnection } from "../connections/connection.ts";
import type { LdmudConnections } from "../connections/index.ts";
import type { LdmudTimers } from "../timers/index.ts";
import { writtenForm } from "../world/messages.ts";

/** `trace()`: shows a player the calls that go by name. It watches calls only while someone is tracing. */
export class CallTracing implements CallWatcher {
  private readonly levels = new Map<LdmudConnection, number>();
  private readonly prefixes = new WeakMap<LdmudConnection, string | 0>();

  constructor(
    private readonly world: World,
    private readonly timers: LdmudTimers,
    private readonly connections: LdmudConnections,
  ) {}

  /** Takes TRACE_* flags, and returns the old ones. */
  setLevel(connection: LdmudConnection, level: number): number {
    if (level & flags.TRACE_EXEC) fail("trace(TRACE_EXEC) is not supported by lpcc. Attach a debugger instead.");
    const before = this.levels.get(connection) ?? 0;
    this.levels.set(connection, level);
    this.forgetIdleTracers();
    return before;
  }

  /** Only objects whose names begin with the prefix are traced. Returns the old one. */
  setPrefix(connection: LdmudConnection, prefix: string | 0): string | 0 {
    const before = this.prefixes.get(connection) ?? 0;
    this.prefixes.set(connection, prefix);
    return before;
  }

  watches(): boolean {
    this.forgetIdleTracers();
    return this.levels.size > 0;
  }

  beforeEntry({ name }: Method, args: readonly Argument[], receiver: LpcObject, origin: Origin): void {
    const caller = this.world.stack.current ?? receiver;
    if (origin === Origin.callOther) this.show(flags.TRACE_CALL_OTHER, caller, "Call other ", name);
    else this.show(flags.TRACE_APPLY, caller, "Apply", "");
    const details = (): string =>
      ` with ${args.length} arguments: ${args.map((arg) => `${writtenForm(decay(arg))} `).join("")}`;
    this.show(flags.TRACE_CALL, receiver, "Call direct ", `${name} `, details);
  }

  afterReturn(result: Argument, receiver: LpcObject): void {
    this.show(flags.TRACE_RETURN, receiver, "Return", "", () => ` with value: ${writtenForm(decay(result))}`);
  }

  private forgetIdleTracers(): void {
    for (const [connection, level] of this.levels)
      if (level === 0 || connection.state !== "open") this.levels.delete(connection);
    this.world.calls.watcher = this.levels.size > 0 ? this : null;
  }

  /** The line goes straight to the connection, since a `catch_tell()` would be traced in turn. */
  private show(flag: number, object: LpcObject, event: string, name: string, details?: () => string): void {
    const { world, timers, connections } = this;
    const connection = connections.of(world.thisPlayer);
    const level = (connection && this.levels.get(connection)) ?? 0;
    if (!connection || !(level & flag) || !object.name.startsWith(this.prefixes.get(connection) || "")) return;
    if (timers.heartBeats.current && !(level & flags.TRACE_HEART_BEAT)) return;
    const depth = world.stack.top;
    const who = level & flags.TRACE_OBJNAME ? object.name : "";
    const rest = level & flags.TRACE_ARGS ? (details?.() ?? "") : "";
    connection.write(`*** ${depth} ${" ".repeat(depth)} ${event} ${who} ${name}${rest}\n`);
  }
}
