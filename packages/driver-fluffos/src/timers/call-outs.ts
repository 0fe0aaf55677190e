import { isDriverUpTo, type Profile } from "@lpcc/dialects";
import type { Host, Timer } from "@lpcc/host";
import { Closure, fail, isDead, type LpcObject, Origin, type World } from "@lpcc/runtime";
import { type CallOut, type CallOutRequest, CallOuts, implicitPlayer, sequenceFrom } from "@lpcc/timers";
import type { RunState } from "../boot/run-state.ts";
import type { Config } from "../settings/index.ts";

interface CallOutParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly run: RunState;
}

/** The call_outs in game time and in real time. A handle is the sequence number, which the two lists share. */
export class FluffosCallOuts {
  /** The game tick that runs now, or next. */
  tick = 0;
  readonly nextSequence = sequenceFrom(2);
  private readonly inGameTime: CallOuts;
  private readonly inRealTime: CallOuts;
  private realTimer: Timer | undefined;
  private immediate = { tick: -1, count: 0 };

  private readonly config: Config;
  private readonly profile: Profile;
  private readonly host: Host;
  private readonly world: World;
  private readonly run: RunState;

  constructor(parts: CallOutParts) {
    this.config = parts.config;
    this.profile = parts.profile;
    this.host = parts.host;
    this.world = parts.world;
    this.run = parts.run;
    this.inGameTime = new CallOuts(parts.world, this.nextSequence);
    this.inRealTime = new CallOuts(parts.world, this.nextSequence);
  }

  get size(): number {
    return this.inGameTime.size + this.inRealTime.size;
  }

  /** Converts a delay to game ticks, rounding up to at least one. */
  ticksIn(milliseconds: number): number {
    return Math.max(1, Math.ceil(milliseconds / this.config.gametickMsec));
  }

  /** Gives the handle. */
  add(request: CallOutRequest, milliseconds: number, isRealTime: boolean): number {
    if (milliseconds === 0) this.countImmediate();
    if (!isRealTime)
      return this.inGameTime.add(request, this.tick + (milliseconds && this.ticksIn(milliseconds))).sequence;
    const callOut = this.inRealTime.add(request, this.host.clock.monotonic() + milliseconds);
    if (callOut === this.inRealTime.first) this.armRealTimer();
    return callOut.sequence;
  }

  withHandle(handle: number): CallOut | undefined {
    return this.inGameTime.withSequence(handle) ?? this.inRealTime.withSequence(handle);
  }

  /** Of several with one name, FluffOS takes the newest, and drivers before FluffOS 3 the one that is due first. */
  named(owner: LpcObject, name: string): CallOut | undefined {
    if (isDriverUpTo(this.profile, "fluffos-2", true)) return this.firstDueNamed(owner, name);
    const inGameTime = this.inGameTime.findNewest(owner, name);
    const inRealTime = this.inRealTime.findNewest(owner, name);
    return (inRealTime?.sequence ?? 0) > (inGameTime?.sequence ?? 0) ? inRealTime : inGameTime;
  }

  all(): CallOut[] {
    return [...this.inGameTime.inOrder(), ...this.inRealTime.inOrder()];
  }

  secondsLeft(callOut: CallOut): number {
    const { config, host } = this;
    const isRealTime = this.listOf(callOut) === this.inRealTime;
    const left = isRealTime ? callOut.due - host.clock.monotonic() : (callOut.due - this.tick) * config.gametickMsec;
    return Math.max(0, Math.floor(left / 1000));
  }

  remove(callOut: CallOut): void {
    this.listOf(callOut).remove(callOut);
  }

  removeAllOf(owner: LpcObject): void {
    this.inGameTime.removeAllOf(owner);
    this.inRealTime.removeAllOf(owner);
  }

  /** Runs the call_outs that are due in this tick and older than `sequence`. Without it, new ones with no delay run too. */
  runDue(sequence = Number.POSITIVE_INFINITY): void {
    this.runFrom(this.inGameTime, this.tick, sequence);
  }

  stop(): void {
    this.realTimer?.cancel();
  }

  private firstDueNamed(owner: LpcObject, name: string): CallOut | undefined {
    const matches = ({ target }: CallOut): boolean => target === name;
    return this.inGameTime.find(owner, matches) ?? this.inRealTime.find(owner, matches);
  }

  private listOf(callOut: CallOut): CallOuts {
    return this.inRealTime.has(callOut) ? this.inRealTime : this.inGameTime;
  }

  private countImmediate(): void {
    const most = this.config.callOutZeroNestLevel;
    if (this.immediate.tick !== this.tick) this.immediate = { tick: this.tick, count: 0 };
    if (++this.immediate.count > most) fail(`Nesting call_out(0) level limit exceeded: ${most}. `);
  }

  private armRealTimer(): void {
    const { host } = this;
    const { first } = this.inRealTime;
    this.realTimer?.cancel();
    if (!first || this.run.stopped) return;
    // Node's timers overflow at about 24 days.
    const delay = Math.min(Math.max(0, Math.ceil(first.due - host.clock.monotonic())), 2 ** 31 - 1);
    this.realTimer = host.clock.after(delay, () => {
      this.runFrom(this.inRealTime, host.clock.monotonic(), this.nextSequence());
      this.armRealTimer();
    });
  }

  private runFrom(list: CallOuts, now: number, sequence: number): void {
    while (!this.run.stopped && (list.first?.sequence ?? sequence) < sequence) {
      const callOut = list.takeDue(now);
      if (!callOut) return;
      this.fire(callOut);
    }
  }

  private fire({ owner, target, args, player }: CallOut): void {
    const { world, config } = this;
    const passed = args.map((argument) => (isDead(argument) ? null : argument));
    world.execute(() => {
      if (config.thisPlayerInCallOut) world.thisPlayer = player && !player.dead ? player : implicitPlayer(owner);
      if (target instanceof Closure) world.closures.call(target, passed);
      else world.calls.apply(owner, target, passed, Origin.internal);
    });
  }
}
