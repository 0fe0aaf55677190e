import * as constants from "@lpcc/dialects/ldmud";
import { attempt, encodeUtf8, HostError, type Signal } from "@lpcc/host";
import { BootError, isInt } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";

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

/** Booting, signals and shutting down. */
export class Lifecycle {
  /** DCS_* by DC_SIGACTION_*. */
  readonly signalActions = new Map<number, number>();
  private exitStatus: number | undefined;
  private isOpen = false;

  constructor(private readonly driver: LdmudDriver) {}

  private get isEnding(): boolean {
    return this.exitStatus !== undefined;
  }

  bootMaster(): void {
    this.loadMaster();
    this.loadSimulEfuns();
  }

  preload(): void {
    const { master, settings } = this.driver;
    const files = master.apply("epilog", settings.noPreload);
    for (const file of Array.isArray(files) ? files.slice() : []) {
      if (typeof file === "string") master.apply("preload", file);
    }
  }

  start(): void {
    const { master, settings, wizlist, host } = this.driver;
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
    const { world } = this.driver;
    const wasEnding = this.isEnding;
    this.exitStatus = status;
    if (!wasEnding) world.execute(() => world.afterExecution(() => this.close()));
  }

  private prepareProcess(): void {
    const { settings, host } = this.driver;
    const { ignoredOptions, pidFile } = settings;
    if (ignoredOptions.length > 0) {
      host.process.log(`ignoring options for the C driver's allocator and swapper: ${ignoredOptions.join(" ")}`);
    }
    const refusal = pidFile && attempt(() => host.adminFiles.write(pidFile, encodeUtf8(`${host.process.id}\n`)));
    if (refusal instanceof HostError) throw new BootError(`Cannot write the pid file ${pidFile}: ${refusal.message}`);
    this.driver.connections.prepare();
    host.process.onSignal((signal) => this.handleSignal(signal));
  }

  private loadMaster(): void {
    const { master, settings, host } = this.driver;
    const file = `${settings.master}.c`;
    if (master.boot()) return;
    if (host.files.stat(file)) throw new BootError(`The master object ${file} cannot be loaded; see the errors above.`);
    throw new BootError(`There is no master object ${file} in ${settings.mudlib}. Name it with --master.`);
  }

  private loadSimulEfuns(): void {
    if (!this.driver.simulEfuns.install()) throw new BootError("The master did not load its simul_efun object.");
  }

  private open(): void {
    const { connections, timers, log } = this.driver;
    connections.start();
    timers.start();
    this.isOpen = true;
    log.announce("LDMud ready for users.");
  }

  private close(): void {
    const { world, timers, master, connections, objects, log, host } = this.driver;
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
      objects.destruct(player);
    }
    connections.stop();
    host.process.exit((this.exitStatus ?? 0) & 255);
  }

  private handleSignal(signal: Signal): void {
    const { master, host } = this.driver;
    const action = this.signalActions.get(SIGNAL_SETTINGS[signal] ?? -1) ?? constants.DCS_DEFAULT;
    // A signal is heard between executions, so there is never one that DCS_THROW_EXCEPTION could end.
    if (action === constants.DCS_IGNORE || action === constants.DCS_THROW_EXCEPTION) return;
    if (action === constants.DCS_TERMINATE) host.process.exit(SIGNAL_EXIT_STATUS[signal]);
    else if (action === constants.DCS_SHUTDOWN) this.shutDown(0);
    else if (action === constants.DCS_RELOAD_MASTER) master.update();
    else {
      const answer = master.apply("handle_external_signal", SIGNAL_NUMBERS[signal]);
      const isHandled = action === constants.DCS_DEFAULT && isInt(answer) && answer !== 0;
      if (!isHandled || signal === "SIGTERM") this.takeDefaultAction(signal);
    }
  }

  /** SIGUSR2 would reopen the log, which is opened for each write anyway. */
  private takeDefaultAction(signal: Signal): void {
    if (signal === "SIGUSR1") this.driver.master.update();
    else if (signal !== "SIGUSR2") this.shutDown(signal === "SIGINT" ? SIGNAL_EXIT_STATUS.SIGINT : 0);
  }
}
