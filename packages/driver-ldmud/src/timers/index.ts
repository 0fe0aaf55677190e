import type { Host } from "@lpcc/host";
import { type Argument, Closure, isInt, type LpcObject, Origin, type Value, type World } from "@lpcc/runtime";
import {
  type CallOut,
  CallOuts,
  HeartBeats,
  implicitPlayer,
  scatteredResetTime,
  sequenceFrom,
  Ticker,
  Upkeep,
} from "@lpcc/timers";
import type { DebugLog } from "../boot/debug-log.ts";
import type { HookName, Hooks } from "../master/hooks.ts";
import type { Creation } from "../objects/creation.ts";
import { Flag, hasFlag, isClone } from "../objects/flags.ts";
import type { Wizlist } from "../objects/wizlist.ts";
import type { Settings } from "../settings/settings.ts";

const HOUR = 3600;
/** In `Account.callOutCost`: one of the uid's call_outs has failed in this tick, so the others wait. */
const FAILED = -1;

interface TimersParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly log: DebugLog;
  readonly world: World;
  readonly hooks: Hooks;
  readonly wizlist: Wizlist;
  readonly creation: Creation;
}

/** LDMud's alarm. Each tick runs the heart beats, then the call_outs, then the resets and clean-ups. */
export class LdmudTimers {
  resetTime: number;
  cleanUpTime: number;
  heartBeatsEnabled = true;
  readonly callOuts: CallOuts;
  readonly heartBeats: HeartBeats;
  readonly upkeep: Upkeep;
  readonly statistics = { rounds: 0, activeRounds: 0, lastBeats: 0 };
  /** The clock of call_outs, in seconds. It starts with the first tick, so that the time of the boot does not count. */
  elapsed = 0;
  private readonly ticker: Ticker;
  private isRunning = false;
  private ticks = 0;
  private lastRound = 0;
  private lastDecay: number;
  /** Null between ticks. */
  private postponed: (() => void)[] | null = null;

  private readonly settings: Settings;
  private readonly host: Host;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly hooks: Hooks;
  private readonly wizlist: Wizlist;
  private readonly creation: Creation;

  constructor(parts: TimersParts) {
    this.settings = parts.settings;
    this.host = parts.host;
    this.log = parts.log;
    this.world = parts.world;
    this.hooks = parts.hooks;
    this.wizlist = parts.wizlist;
    this.creation = parts.creation;
    const { world, host, settings } = parts;
    this.resetTime = settings.resetTime;
    this.cleanUpTime = settings.cleanUpTime;
    this.lastDecay = world.now;
    this.callOuts = new CallOuts(world, sequenceFrom(0));
    this.heartBeats = new HeartBeats(world);
    this.upkeep = new Upkeep(world, {
      resetIsDue: (object) => this.reset(object),
      isIdle: (object) => this.cleanUpTime > 0 && world.now - object.lastUsed > this.cleanUpTime,
      cleansAfterReset: false,
      cleanUp: (object) => this.cleanUp(object),
    });
    this.ticker = new Ticker(host.clock, settings.alarmTime * 1000, () => this.tick());
  }

  /** Ticks fall on whole seconds. */
  start(): void {
    const { world, host, settings } = this;
    const now = host.clock.now();
    world.now = Math.floor(now / 1000);
    this.isRunning = settings.timers;
    if (this.isRunning) this.ticker.start(settings.alarmTime * 1000 - (now % 1000));
  }

  stop(): void {
    this.isRunning = false;
    this.ticker.stop();
  }

  /** Returns false if the heart beat was already in that state. */
  setHeartBeat(object: LpcObject, on: boolean): boolean {
    const { world, settings } = this;
    if (!on) return this.heartBeats.stop(object);
    if (this.heartBeats.has(object) || object.dead) return false;
    this.heartBeats.start(object, settings.heartBeatInterval, world.now);
    return true;
  }

  /** For an error: stops the heart beat that is running, if one is, and gives its object. */
  stopFailedHeart(): LpcObject | null {
    const culprit = this.heartBeats.current;
    if (!culprit) return null;
    this.heartBeats.current = null;
    this.heartBeats.stop(culprit);
    this.log.note(`Heart beat in ${culprit.name} turned off.`);
    return culprit;
  }

  /** Calls a create or reset hook, and schedules the next reset. A closure's result can set that time. */
  runResetHook(hookName: HookName, object: LpcObject, args: readonly Argument[]): void {
    const { world, creation } = this;
    this.scheduleReset(object);
    const delay = creation.callHook(hookName, object, args);
    if (isInt(delay) && delay !== 0) object.nextReset = delay > 0 ? world.now + Number(delay) : 0;
    else if (delay === undefined && hookName === "H_RESET") object.nextReset = 0;
    object.usedSinceReset = false;
  }

  /** Runs a task when the execution ends. In a tick it also waits for the other timers, or for the next clean-up. */
  postpone(task: () => void): void {
    if (this.postponed) this.postponed.push(task);
    else this.world.afterExecution(task);
  }

  private runPostponed(): void {
    for (const task of this.postponed?.splice(0) ?? []) task();
  }

  private scheduleReset(object: LpcObject): void {
    const { world, host } = this;
    if (this.resetTime > 0) object.nextReset = scatteredResetTime(world.now, this.resetTime, host.random());
  }

  private tick(): void {
    const { world, host, settings, wizlist } = this;
    // Rounding keeps a timer that fires a little early from landing in the second before.
    const now = Math.max(world.now, Math.round(host.clock.now() / 1000));
    if (this.ticks++ > 0) this.elapsed += now - world.now;
    world.now = now;
    this.postponed ??= [];
    if (!settings.synchronousHeartBeats || now >= this.lastRound + settings.heartBeatInterval) this.beatHearts();
    while (this.isRunning) {
      const callOut = this.callOuts.takeDue(this.elapsed);
      if (!callOut) break;
      this.runCallOut(callOut);
    }
    if (this.isRunning && (this.resetTime > 0 || this.cleanUpTime > 0)) this.upkeep.sweep();
    this.runPostponed();
    this.postponed = null;
    if (now >= this.lastDecay + HOUR) {
      this.lastDecay = now;
      wizlist.decay();
    }
  }

  private beatHearts(): void {
    const { world, wizlist } = this;
    const { statistics, heartBeats } = this;
    this.lastRound = world.now;
    statistics.rounds++;
    statistics.lastBeats = 0;
    if (!this.heartBeatsEnabled || heartBeats.size === 0) return;
    statistics.activeRounds++;
    heartBeats.round(world.now, (object) => {
      if (!this.isRunning) return;
      statistics.lastBeats++;
      if (!heartBeats.beat(object)) heartBeats.stop(object);
      const account = wizlist.of(object.uid);
      account.heartBeats++;
      account.bill(world.meter.used);
    });
  }

  /** A uid's call_outs share one budget per tick, which is what ends an endless chain of `call_out(f, 0)`. */
  private runCallOut(callOut: CallOut): void {
    const { world, wizlist } = this;
    const { target, args, player } = callOut;
    // A closure to another object's function runs for the object that made it.
    const owner = target instanceof Closure ? target.owner : callOut.owner;
    if (owner.dead) return;
    const account = wizlist.of(owner.uid);
    const alreadySpent = account.callOutTick === this.ticks ? account.callOutCost : 0;
    if (alreadySpent === FAILED) {
      this.callOuts.add(callOut, this.elapsed + 1);
      return;
    }
    account.callOutTick = this.ticks;
    account.callOutCost = FAILED;
    world.execute(() => {
      world.renewBudget(alreadySpent);
      world.thisPlayer = player ?? implicitPlayer(owner);
      world.objects.runAs(owner, () =>
        target instanceof Closure
          ? world.closures.call(target, args)
          : world.calls.apply(owner, target, args, Origin.internal),
      );
      account.callOutCost = world.meter.usedWithTime;
      account.bill(world.meter.used - alreadySpent);
    });
  }

  /** An object that nobody has used since its last reset is only rescheduled. */
  private reset(object: LpcObject): boolean {
    const { world, settings, log } = this;
    if (this.resetTime <= 0 || object.nextReset === world.now) return false;
    if (!object.usedSinceReset) {
      this.scheduleReset(object);
      return false;
    }
    if (settings.debugLevel > 0) log.complain(`RESET ${object.name}`);
    const { lastUsed } = object;
    world.execute(() => {
      world.objects.runAs(object, () => this.runResetHook("H_RESET", object, []));
      // Only a reset that fails counts as a use.
      object.lastUsed = lastUsed;
    });
    return true;
  }

  private cleanUp(object: LpcObject): Value | undefined {
    const { world, hooks, settings, log } = this;
    const hook = hooks.get("H_CLEAN_UP");
    if (settings.debugLevel > 0) log.complain(`CLEANUP ${object.name}`);
    this.runPostponed();
    const ownsProgram = !isClone(object) && !hasFlag(object, Flag.replaced);
    const references = ownsProgram ? this.upkeep.referencesTo(object.program) : 0;
    const call = (): Value => {
      if (hook instanceof Closure) return hooks.call(hook, object, [references, object]);
      return typeof hook === "string" ? (world.calls.apply(object, hook, [references], Origin.callOther) ?? 0) : 1;
    };
    const { usedSinceReset } = object;
    const answer = world.execute(() => world.objects.runAs(object, call));
    if (answer === undefined) return 1;
    object.usedSinceReset &&= usedSinceReset;
    object.lastUsed = world.now;
    return answer;
  }
}
