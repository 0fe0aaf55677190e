import * as constants from "@lpcc/dialects/ldmud";
import { attempt, encodeUtf8, type Host, HostError, type Signal } from "@lpcc/host";
import { BootError, isInt, type World } from "@lpcc/runtime";
import type { LdmudConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import type { VitalObjects } from "../master/vital-objects.ts";
import type { Destruction } from "../objects/destruction.ts";
import type { Wizlist } from "../objects/wizlist.ts";
import type { Settings } from "../settings/settings.ts";
import type { LdmudTimers } from "../timers/index.ts";
import type { DebugLog } from "./debug-log.ts";

/** The `configure_driver` setting of each signal that has one. */
const SIGNAL_SETTINGS: Readonly<Partial<Record<Signal, number>>> = {
  SIGHUP: constants.DC_SIGACTION_SIGHUP,
  SIGINT: constants.DC_SIGACTION_SIGINT,
  SIGUSR1: constants.DC_SIGACTION_SIGUSR1,
  SIGUSR2: constants.DC_SIGACTION_SIGUSR2,
};

const SIGNAL_NUMBERS: Readonly<Record<Signal, number>> = {
  SIGHUP: constants.LPC_SIGHUP,
  SIGINT: constants.LPC_SIGINT,
  SIGUSR1: constants.LPC_SIGUSR1,
  SIGUSR2: constants.LPC_SIGUSR2,
  SIGTERM: constants.LPC_SIGTERM,
};

const SIGNAL_EXIT_STATUS: Readonly<Record<Signal, number>> = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGUSR1: 138,
  SIGUSR2: 140,
  SIGTERM: 143,
};

interface LifecycleParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly log: DebugLog;
  readonly world: World;
  readonly wizlist: Wizlist;
  readonly master: Master;
  readonly timers: LdmudTimers;
  readonly destruction: Destruction;
  readonly vitalObjects: VitalObjects;
  readonly connections: LdmudConnections;
}

/** Booting, signals and shutting down. */
export class Lifecycle {
  /** DCS_* by DC_SIGACTION_*. */
  readonly signalActions = new Map<number, number>();
  private exitStatus: number | undefined;
  private isOpen = false;

  private readonly settings: Settings;
  private readonly host: Host;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly wizlist: Wizlist;
  private readonly master: Master;
  private readonly timers: LdmudTimers;
  private readonly destruction: Destruction;
  private readonly vitalObjects: VitalObjects;
  private readonly connections: LdmudConnections;

  constructor(parts: LifecycleParts) {
    this.settings = parts.settings;
    this.host = parts.host;
    this.log = parts.log;
    this.world = parts.world;
    this.wizlist = parts.wizlist;
    this.master = parts.master;
    this.timers = parts.timers;
    this.destruction = parts.destruction;
    this.vitalObjects = parts.vitalObjects;
    this.connections = parts.connections;
  }

  private get isEnding(): boolean {
    return this.exitStatus !== undefined;
  }

  bootMaster(): void {
    this.loadMaster();
    this.loadSimulEfuns();
  }

  preload(): void {
    const { master, settings } = this;
    const files = master.apply("epilog", settings.noPreload);
    for (const file of Array.isArray(files) ? files.slice() : []) {
      if (typeof file === "string") master.apply("preload", file);
    }
  }

  start(): void {
    const { master, settings, wizlist, host } = this;
    this.prepareProcess();
    this.loadMaster();
    for (const flag of settings.flags) if (!this.isEnding) master.apply("flag", flag);
    if (this.isEnding) return;
    this.loadSimulEfuns();
    if (settings.wizlistFile !== null) wizlist.read(host, settings.wizlistFile);
    this.preload();
    if (!this.isEnding) this.open();
  }

  /** The game ends once the running execution has. The last status given wins. */
  shutDown(status: number): void {
    const { world } = this;
    const wasEnding = this.isEnding;
    this.exitStatus = status;
    if (!wasEnding) world.execute(() => world.afterExecution(() => this.close()));
  }

  private prepareProcess(): void {
    const { settings, host } = this;
    const { ignoredOptions, pidFile } = settings;
    if (ignoredOptions.length > 0) {
      host.process.log(`ignoring options for the C driver's allocator and swapper: ${ignoredOptions.join(" ")}`);
    }
    const refusal = pidFile && attempt(() => host.adminFiles.write(pidFile, encodeUtf8(`${host.process.id}\n`)));
    if (refusal instanceof HostError) throw new BootError(`Cannot write the pid file ${pidFile}: ${refusal.message}`);
    this.connections.prepare();
    host.process.onSignal((signal) => this.handleSignal(signal));
  }

  private loadMaster(): void {
    const { vitalObjects, settings, host } = this;
    const file = `${settings.master}.c`;
    if (vitalObjects.bootMaster()) return;
    if (host.files.stat(file)) throw new BootError(`The master object ${file} cannot be loaded; see the errors above.`);
    throw new BootError(`There is no master object ${file} in ${settings.mudlib}. Name it with --master.`);
  }

  private loadSimulEfuns(): void {
    if (!this.vitalObjects.installSimulEfuns()) throw new BootError("The master did not load its simul_efun object.");
  }

  private open(): void {
    const { connections, timers, log } = this;
    connections.start();
    timers.start();
    this.isOpen = true;
    log.announce("LDMud ready for users.");
  }

  private close(): void {
    const { world, timers, master, connections, destruction, log, host } = this;
    timers.stop();
    world.memory.turnOff();
    if (this.isOpen) log.announce("LDMud shutting down.");
    world.renewBudget();
    master.apply("notify_shutdown");
    for (const player of connections.users()) {
      if (player.dead) continue;
      world.renewBudget();
      world.thisPlayer = player;
      master.apply("remove_player", player);
      destruction.destruct(player);
    }
    connections.stop();
    host.process.exit((this.exitStatus ?? 0) & 255);
  }

  private handleSignal(signal: Signal): void {
    const { master, host } = this;
    const action = this.signalActions.get(SIGNAL_SETTINGS[signal] ?? -1) ?? constants.DCS_DEFAULT;
    // A signal is heard between executions, so there is never one that DCS_THROW_EXCEPTION could end.
    if (action === constants.DCS_IGNORE || action === constants.DCS_THROW_EXCEPTION) return;
    if (action === constants.DCS_TERMINATE) host.process.exit(SIGNAL_EXIT_STATUS[signal]);
    else if (action === constants.DCS_SHUTDOWN) this.shutDown(0);
    else if (action === constants.DCS_RELOAD_MASTER) this.vitalObjects.updateMaster();
    else {
      const answer = master.apply("handle_external_signal", SIGNAL_NUMBERS[signal]);
      const isHandled = action === constants.DCS_DEFAULT && isInt(answer) && answer !== 0;
      if (!isHandled || signal === "SIGTERM") this.takeDefaultAction(signal);
    }
  }

  /** SIGUSR2 would reopen the log, which is opened for each write anyway. */
  private takeDefaultAction(signal: Signal): void {
    if (signal === "SIGUSR1") this.vitalObjects.updateMaster();
    else if (signal !== "SIGUSR2") this.shutDown(signal === "SIGINT" ? SIGNAL_EXIT_STATUS.SIGINT : 0);
  }
}
