import type { Profile } from "@lpcc/dialects";
import type { Host } from "@lpcc/host";
import type { LpcObject, Value, World } from "@lpcc/runtime";
import { HeartBeats, scatteredResetTime, Ticker, Upkeep } from "@lpcc/timers";
import type { RunState } from "../boot/run-state.ts";
import type { FluffosConnections } from "../connections/index.ts";
import { Flag, hasFlag, setFlag } from "../objects/state.ts";
import type { Statistics } from "../objects/statistics.ts";
import type { Config } from "../settings/index.ts";
import { FluffosCallOuts } from "./call-outs.ts";

const SWEEP_PERIOD = 5 * 60 * 1000;

interface TimerParts {
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly run: RunState;
  readonly connections: FluffosConnections;
  readonly statistics: Statistics;
}

/** FluffOS's game tick, with the heart beats, call_outs, resets and clean-ups that it drives. */
export class FluffosTimers {
  readonly callOuts: FluffosCallOuts;
  readonly heartBeats: HeartBeats;
  /** The number of the current round of heart beats. */
  private round = 0;
  /** When the next round runs. Within its tick it is ordered like a call_out that the previous round made. */
  private nextRound = { tick: 0, sequence: 0 };
  private nextSweep = { tick: 0, sequence: 0 };
  /** The times that `set_clean_up` has fixed. */
  private readonly cleanUpTimes = new WeakMap<LpcObject, number>();
  private readonly sweepTasks: (() => void)[] = [];
  private readonly upkeep: Upkeep;
  private ticker: Ticker | undefined;

  private readonly config: Config;
  private readonly host: Host;
  private readonly world: World;
  private readonly run: RunState;
  private readonly connections: FluffosConnections;
  private readonly statistics: Statistics;

  constructor(parts: TimerParts) {
    this.config = parts.config;
    this.host = parts.host;
    this.world = parts.world;
    this.run = parts.run;
    this.connections = parts.connections;
    this.statistics = parts.statistics;
    const { config, profile, host, world, run } = parts;
    this.callOuts = new FluffosCallOuts({ config, profile, host, world, run });
    this.heartBeats = new HeartBeats(world);
    this.upkeep = new Upkeep(world, {
      resetIsDue: (object) => !config.lazyResets && !hasFlag(object, Flag.leftOutOfResets) && this.reset(object),
      isIdle: (object) => this.isIdle(object),
      cleansAfterReset: true,
      cleanUp: (object) => this.cleanUp(object),
    });
  }

  get currentHeartBeat(): LpcObject | null {
    return this.heartBeats.current;
  }

  start(): void {
    const { host, config } = this;
    this.nextRound = { tick: 0, sequence: this.callOuts.nextSequence() };
    this.scheduleSweep();
    this.ticker = new Ticker(host.clock, config.gametickMsec, () => this.tick());
    this.ticker.start();
  }

  stop(): void {
    this.ticker?.stop();
    this.callOuts.stop();
  }

  /** Schedules the first reset of a new object. */
  track(object: LpcObject): void {
    this.scheduleReset(object, this.config.randomizedResets !== 0);
  }

  scheduleReset(object: LpcObject, isScattered: boolean): void {
    const { world, config, host } = this;
    const period = config.timeToReset;
    object.nextReset = isScattered ? scatteredResetTime(world.now, period, host.random()) : world.now + period;
  }

  /** A lazy reset waits until its time has passed. */
  isResetDue({ nextReset }: LpcObject): boolean {
    return nextReset > 0 && nextReset < this.world.now;
  }

  /** With lazy resets, an object is reset when it is next called, entered or searched. Tells whether it was. */
  resetIfDue(object: LpcObject): boolean {
    return this.config.lazyResets !== 0 && this.isResetDue(object) && !object.dead && this.reset(object);
  }

  /** Runs `task` after each sweep for resets and clean-ups. */
  afterEachSweep(task: () => void): void {
    this.sweepTasks.push(task);
  }

  setHeartBeat(object: LpcObject, rounds: number): void {
    if (rounds === 0) this.heartBeats.stop(object);
    else this.heartBeats.start(object, Math.max(1, rounds), this.round);
  }

  /** Without `seconds`, the object is again cleaned up when it has been idle. */
  setCleanUp(object: LpcObject, seconds: number | undefined): void {
    if (seconds === undefined) this.cleanUpTimes.delete(object);
    else this.cleanUpTimes.set(object, this.world.now + seconds);
  }

  private tick(): void {
    const { world, host, config } = this;
    const { callOuts } = this;
    world.now = Math.max(world.now, Math.floor(host.clock.now() / 1000));
    if (callOuts.tick >= this.nextSweep.tick) this.sweep();
    if (callOuts.tick >= this.nextRound.tick) {
      callOuts.runDue(this.nextRound.sequence);
      const tick = callOuts.tick + callOuts.ticksIn(config.heartbeatIntervalMsec);
      this.nextRound = { tick, sequence: callOuts.nextSequence() };
      this.heartBeats.round(++this.round, (object) => this.beat(object));
    }
    callOuts.runDue();
    callOuts.tick++;
  }

  private scheduleSweep(): void {
    const { callOuts } = this;
    this.nextSweep = { tick: callOuts.tick + callOuts.ticksIn(SWEEP_PERIOD), sequence: callOuts.nextSequence() };
  }

  /** Like a round of heart beats, it comes after the call_outs of its tick that are older than the previous one. */
  private sweep(): void {
    this.callOuts.runDue(this.nextSweep.sequence);
    if (this.run.stopped) return;
    this.scheduleSweep();
    this.upkeep.sweep();
    for (const task of this.sweepTasks) task();
  }

  private beat(object: LpcObject): void {
    const { run, connections, statistics } = this;
    if (run.stopped) return;
    if (this.heartBeats.beat(object, connections.isInteractive(object) ? object : null)) {
      // A beat keeps the object from being cleaned up, but does not make it need a reset.
      object.lastUsed = this.world.now;
      statistics.count(object, "heartBeats");
    }
  }

  /** An object that nobody has used since its last reset stays due. Sweeps give up on one whose `reset()` fails. */
  private reset(object: LpcObject): boolean {
    const { world, config } = this;
    if (config.noResets || !object.usedSinceReset) return false;
    this.track(object);
    // Otherwise the call of `reset()` could itself set off a lazy reset.
    object.usedSinceReset = false;
    const { thisPlayer } = world;
    world.thisPlayer = null;
    const answer = world.execute(() => world.calls.apply(object, "reset"));
    if (answer === undefined) setFlag(object, Flag.leftOutOfResets, true);
    world.thisPlayer = thisPlayer;
    object.usedSinceReset = false;
    return true;
  }

  private isIdle(object: LpcObject): boolean {
    const { world, config } = this;
    const due = this.cleanUpTimes.get(object) ?? object.lastUsed + config.timeToCleanUp;
    return config.timeToCleanUp > 0 && due <= world.now;
  }

  private cleanUp(object: LpcObject): Value | undefined {
    const { world } = this;
    this.cleanUpTimes.delete(object);
    const { usedSinceReset } = object;
    // Being asked to clean up must not set off a lazy reset.
    object.usedSinceReset = false;
    const references = object.isClone ? 0 : this.upkeep.referencesTo(object.program);
    const answer = world.execute(() => world.calls.apply(object, "clean_up", [references]));
    object.usedSinceReset = usedSinceReset;
    return answer;
  }
}
