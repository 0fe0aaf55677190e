import type { Signal } from "@lpcc/host";
import { BootError, LpcError, type LpcObject } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";

const FAILURE = 255;
/** In microseconds, as in FluffOS: about 36 minutes. */
const CRASH_TIME_LIMIT = 2 ** 31 - 1;

const CRASH_REASONS: Partial<Record<Signal, string>> = {
  SIGTERM: "SIGTERM: Process terminated",
  SIGINT: "SIGINT: Process interrupted",
  SIGUSR1: "Host machine shutting down",
};

/** Boots the mudlib in the C driver's order, and shuts it down. */
export class Lifecycle {
  /** Seconds since 1970. */
  readonly bootTime: number;
  /** Once this is set no more LPC runs, and no error is reported. */
  stopped = false;

  constructor(private readonly driver: FluffosDriver) {
    this.bootTime = driver.world.now = Math.floor(driver.host.clock.now() / 1000);
  }

  bootMaster(): void {
    const { driver } = this;
    const { simulEfunFile, masterFile } = driver.config;
    if (simulEfunFile !== "") driver.simulEfuns = this.loadVital("simul_efun", simulEfunFile);
    const master = this.loadVital("master", masterFile);
    driver.master.object = master;
    if (driver.hasOption("PACKAGE_UIDS") && !driver.master.defines("get_root_uid")) {
      throw new BootError(
        `The master ${masterFile} has no get_root_uid(). To do without uids: --option PACKAGE_UIDS=0`,
      );
    }
    const isReady = driver.world.execute(() => {
      driver.ownership.crown(master);
      driver.statistics.askForDefaults();
      return true;
    });
    if (!isReady)
      throw new BootError(`The master ${masterFile} failed when it was asked for its ids; see the log above.`);
  }

  preload(): void {
    const { world, master, config, log } = this.driver;
    const files = world.execute(() => master.apply("epilog", 0));
    if (!Array.isArray(files)) return;
    for (const file of files.slice()) {
      if (typeof file !== "string" || this.stopped) continue;
      if (config.displayPreloadProgress) log.write(`${file}...\n`);
      world.execute(() => master.apply("preload", file));
    }
  }

  start(): void {
    const { driver } = this;
    driver.log.open();
    this.bootMaster();
    driver.statistics.restore();
    this.preload();
    for (const flag of driver.settings.flags) {
      if (this.stopped || driver.world.execute(() => driver.master.apply("flag", flag)) !== undefined) continue;
      if (!this.stopped) driver.log.write(`The master's flag() did not take -f${flag}.\n`);
      this.stop(FAILURE);
    }
    if (this.stopped) return;
    driver.host.process.onSignal((signal) => this.answer(signal));
    driver.connections.start();
    driver.timers.start();
  }

  /** `shutdown()`, which does not return to its caller. */
  shutDown(status: number): never {
    this.driver.world.errors.protect(() =>
      this.driver.messages.shout("FluffOS driver shouts: shutting down immediately.\n"),
    );
    this.stop(status);
    throw new LpcError("The driver has shut down.\n", "too-long");
  }

  /** Ends the game, after the master's `crash()` has had its chance to save the players. */
  crash(reason: string): void {
    const { world, master, config, log } = this.driver;
    if (this.stopped) return;
    log.write(`${reason}\n`);
    world.memory.turnOff();
    if (config.trapCrashes) {
      world.execute(() => {
        world.meter.start(CRASH_TIME_LIMIT);
        master.apply("crash", reason, 0, 0);
      });
    }
    this.stop(FAILURE);
  }

  private loadVital(role: string, file: string): LpcObject {
    const { world, objects } = this.driver;
    const found = world.execute(() => objects.load(file) ?? null);
    if (found) return found;
    const cause = found === null ? "there is no such file" : "see the errors above";
    throw new BootError(`The ${role} object ${file} cannot be loaded: ${cause}.`);
  }

  private answer(signal: Signal): void {
    const reason = CRASH_REASONS[signal];
    if (signal === "SIGHUP") this.driver.world.execute(() => this.shutDown(FAILURE));
    if (reason !== undefined) this.crash(reason);
  }

  private stop(status: number): void {
    if (this.stopped) return;
    this.stopped = true;
    const { world, statistics, timers, connections, host } = this.driver;
    // Whatever is still queued fails as it enters its first function.
    world.defaultLimits = { ...world.defaultLimits, callDepth: 0 };
    statistics.save();
    timers.stop();
    connections.stop();
    host.process.exit(status & 255);
  }
}
