import { hasOption, type Profile } from "@lpcc/dialects";
import type { Host, Signal } from "@lpcc/host";
import { BootError, LpcError, type LpcObject, type World } from "@lpcc/runtime";
import type { FluffosConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Objects } from "../objects/objects.ts";
import type { Ownership } from "../objects/ownership.ts";
import type { Statistics } from "../objects/statistics.ts";
import type { Config, Settings } from "../settings/index.ts";
import type { FluffosTimers } from "../timers/index.ts";
import type { Messages } from "../world/messages.ts";
import type { DebugLog } from "./debug-log.ts";
import type { RunState } from "./run-state.ts";

const FAILURE = 255;
/** In microseconds, as in FluffOS: about 36 minutes. */
const CRASH_TIME_LIMIT = 2 ** 31 - 1;

const CRASH_REASONS: Partial<Record<Signal, string>> = {
  SIGTERM: "SIGTERM: Process terminated",
  SIGINT: "SIGINT: Process interrupted",
  SIGUSR1: "Host machine shutting down",
};

interface LifecycleParts {
  readonly settings: Settings;
  readonly config: Config;
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly log: DebugLog;
  readonly run: RunState;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly connections: FluffosConnections;
  readonly ownership: Ownership;
  readonly statistics: Statistics;
  readonly timers: FluffosTimers;
  readonly objects: Objects;
  readonly messages: Messages;
}

/** Boots the mudlib in the C driver's order, and shuts it down. */
export class Lifecycle {
  private readonly settings: Settings;
  private readonly config: Config;
  private readonly profile: Profile;
  private readonly host: Host;
  private readonly world: World;
  private readonly log: DebugLog;
  private readonly run: RunState;
  private readonly master: Master;
  private readonly simulEfuns: SimulEfuns;
  private readonly connections: FluffosConnections;
  private readonly ownership: Ownership;
  private readonly statistics: Statistics;
  private readonly timers: FluffosTimers;
  private readonly objects: Objects;
  private readonly messages: Messages;

  constructor(parts: LifecycleParts) {
    this.settings = parts.settings;
    this.config = parts.config;
    this.profile = parts.profile;
    this.host = parts.host;
    this.world = parts.world;
    this.log = parts.log;
    this.run = parts.run;
    this.master = parts.master;
    this.simulEfuns = parts.simulEfuns;
    this.connections = parts.connections;
    this.ownership = parts.ownership;
    this.statistics = parts.statistics;
    this.timers = parts.timers;
    this.objects = parts.objects;
    this.messages = parts.messages;
  }

  bootMaster(): void {
    const { simulEfunFile, masterFile } = this.config;
    if (simulEfunFile !== "") this.simulEfuns.object = this.loadVital("simul_efun", simulEfunFile);
    const master = this.loadVital("master", masterFile);
    this.master.object = master;
    if (hasOption(this.profile, "PACKAGE_UIDS") && !this.master.defines("get_root_uid")) {
      throw new BootError(
        `The master ${masterFile} has no get_root_uid(). To do without uids: --option PACKAGE_UIDS=0`,
      );
    }
    const isReady = this.world.execute(() => {
      this.ownership.crown(master);
      this.statistics.askForDefaults();
      return true;
    });
    if (!isReady)
      throw new BootError(`The master ${masterFile} failed when it was asked for its ids; see the log above.`);
  }

  preload(): void {
    const { world, master, config, log } = this;
    const files = world.execute(() => master.apply("epilog", 0));
    if (!Array.isArray(files)) return;
    for (const file of files.slice()) {
      if (typeof file !== "string" || this.run.stopped) continue;
      if (config.displayPreloadProgress) log.write(`${file}...\n`);
      world.execute(() => master.apply("preload", file));
    }
  }

  start(): void {
    this.log.open();
    this.bootMaster();
    this.statistics.restore();
    this.preload();
    for (const flag of this.settings.flags) {
      if (this.run.stopped || this.world.execute(() => this.master.apply("flag", flag)) !== undefined) continue;
      if (!this.run.stopped) this.log.write(`The master's flag() did not take -f${flag}.\n`);
      this.stop(FAILURE);
    }
    if (this.run.stopped) return;
    this.host.process.onSignal((signal) => this.answer(signal));
    this.connections.start();
    this.timers.start();
  }

  /** `shutdown()`, which does not return to its caller. */
  shutDown(status: number): never {
    this.world.errors.protect(() => this.messages.shout("FluffOS driver shouts: shutting down immediately.\n"));
    this.stop(status);
    throw new LpcError("The driver has shut down.\n", "too-long");
  }

  /** Ends the game, after the master's `crash()` has had its chance to save the players. */
  crash(reason: string): void {
    const { world, master, config, log } = this;
    if (this.run.stopped) return;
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
    const { world, objects } = this;
    const found = world.execute(() => objects.load(file) ?? null);
    if (found) return found;
    const cause = found === null ? "there is no such file" : "see the errors above";
    throw new BootError(`The ${role} object ${file} cannot be loaded: ${cause}.`);
  }

  private answer(signal: Signal): void {
    const reason = CRASH_REASONS[signal];
    if (signal === "SIGHUP") this.world.execute(() => this.shutDown(FAILURE));
    if (reason !== undefined) this.crash(reason);
  }

  private stop(status: number): void {
    if (this.run.stopped) return;
    this.run.stopped = true;
    const { world, statistics, timers, connections, host } = this;
    // With a call depth of 0, any LPC that is still queued fails before it does anything.
    world.defaultLimits = { ...world.defaultLimits, callDepth: 0 };
    statistics.save();
    timers.stop();
    connections.stop();
    host.process.exit(status & 255);
  }
}
