import type { LpcObject, Value } from "@lpcc/runtime";
import { HeartBeats, scatteredResetTime, Ticker, Upkeep } from "@lpcc/runtime/timers";
import type { FluffosDriver } from "../create-driver.ts";
import { FluffosCallOuts } from "./call-outs.ts";

const SWEEP_PERIOD = 5 * 60 * 1000;

/** FluffOS's game tick, with the heart beats, call_outs, resets and clean-ups that hang on it. */
export class FluffosTimers {
  readonly callOuts: FluffosCallOuts;
  readonly heartBeats: HeartBeats;
  /** Heart beats count in rounds. */
  private round = 0;
  /** A round takes its turn among the call_outs of its tick, as if it were one that the last round had made. */
  private nextRound = { tick: 0, sequence: 0 };
  private nextSweep = 0;
  /** The times that `set_clean_up` has fixed. */
  private readonly cleanUpTimes = new WeakMap<LpcObject, number>();
  private readonly upkeep: Upkeep;
  private ticker: Ticker | undefined;

  constructor(private readonly driver: FluffosDriver) {
    const { world } = driver;
    this.callOuts = new FluffosCallOuts(driver);
    this.heartBeats = new HeartBeats(world);
    this.upkeep = new Upkeep(world, {
      resetIsDue: (object) => !driver.config.lazyResets && this.reset(object),
      isIdle: (object) => this.isIdle(object),
      cleansAfterReset: true,
      cleanUp: (object) => this.cleanUp(object),
    });
  }

  get currentHeartBeat(): LpcObject | null {
    return this.heartBeats.current;
  }

  start(): void {
    const { host, config } = this.driver;
    this.nextRound = { tick: 0, sequence: this.callOuts.nextSequence() };
    this.nextSweep = this.callOuts.ticksIn(SWEEP_PERIOD);
    this.ticker = new Ticker(host.clock, config.gametickMsec, () => this.tick());
    this.ticker.start();
  }

  stop(): void {
    this.ticker?.stop();
    this.callOuts.stop();
  }

  /** Schedules the first reset of a new object. */
  track(object: LpcObject): void {
    this.scheduleReset(object, this.driver.config.randomizedResets !== 0);
  }

  scheduleReset(object: LpcObject, isScattered: boolean): void {
    const { world, config, host } = this.driver;
    const period = config.timeToReset;
    object.nextReset = isScattered ? scatteredResetTime(world.now, period, host.random()) : world.now + period;
  }

  /** With lazy resets, an object is reset when it is next touched. */
  resetIfDue(object: LpcObject): void {
    const { world, config } = this.driver;
    if (config.lazyResets && object.nextReset > 0 && object.nextReset <= world.now) this.reset(object);
  }

  setHeartBeat(object: LpcObject, rounds: number): void {
    if (rounds === 0) this.heartBeats.stop(object);
    else this.heartBeats.start(object, Math.max(1, rounds), this.round);
  }

  /** Without `seconds`, the object is again cleaned up when it has been idle. */
  setCleanUp(object: LpcObject, seconds: number | undefined): void {
    if (seconds === undefined) this.cleanUpTimes.delete(object);
    else this.cleanUpTimes.set(object, this.driver.world.now + seconds);
  }

  private tick(): void {
    const { world, host, config } = this.driver;
    const { callOuts } = this;
    world.now = Math.max(world.now, Math.floor(host.clock.now() / 1000));
    if (callOuts.tick >= this.nextRound.tick) {
      callOuts.runDue(this.nextRound.sequence);
      const tick = callOuts.tick + callOuts.ticksIn(config.heartbeatIntervalMsec);
      this.nextRound = { tick, sequence: callOuts.nextSequence() };
      this.heartBeats.round(++this.round, (object) => this.beat(object));
    }
    callOuts.runDue();
    if (callOuts.tick >= this.nextSweep && !this.driver.lifecycle.stopped) {
      this.nextSweep = callOuts.tick + callOuts.ticksIn(SWEEP_PERIOD);
      this.upkeep.sweep();
    }
    callOuts.tick++;
  }

  private beat(object: LpcObject): void {
    const { lifecycle, connections, statistics } = this.driver;
    if (lifecycle.stopped) return;
    if (this.heartBeats.beat(object, connections.isInteractive(object) ? object : null)) {
      statistics.count(object, "heartBeats");
    }
  }

  /** An object that nobody has used since its last reset stays due. One without `reset()` is never due again. */
  private reset(object: LpcObject): boolean {
    const { world, config } = this.driver;
    if (config.noResets || !object.usedSinceReset) return false;
    this.track(object);
    const { thisPlayer } = world;
    world.thisPlayer = null;
    if (world.execute(() => world.calls.apply(object, "reset")) === undefined) object.nextReset = 0;
    world.thisPlayer = thisPlayer;
    object.usedSinceReset = false;
    return true;
  }

  private isIdle(object: LpcObject): boolean {
    const { world, config } = this.driver;
    const due = this.cleanUpTimes.get(object) ?? object.lastUsed + config.timeToCleanUp;
    return config.timeToCleanUp > 0 && due <= world.now;
  }

  private cleanUp(object: LpcObject): Value | undefined {
    const { world } = this.driver;
    this.cleanUpTimes.delete(object);
    const references = object.isClone ? 0 : this.upkeep.referencesTo(object.program);
    return world.execute(() => world.calls.apply(object, "clean_up", [references]));
  }
}
