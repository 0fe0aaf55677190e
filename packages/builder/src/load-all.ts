import { UsageError } from "@lpcc/driver-contract";
import type { Installation } from "@lpcc/launcher";
import type { ModuleStore } from "@lpcc/loader";
import { masterOf, type Project } from "@lpcc/project";
import { type ErrorReport, Origin, type TraceEntry } from "@lpcc/runtime";
import { type Failure, placesOf } from "@lpcc/world";
import { bootSandbox, type Sandbox } from "./sandbox.ts";

/** In LDMud's ticks or FluffOS's microseconds. A game's own limit may be minutes, or none. */
const MOST_EVAL_COST = 5_000_000;
/** LPC can lift its own limit. Then only interrupting the JavaScript ends a loop. */
const LONGEST_LOAD_SECONDS = 60;

/** The first failure of each program that did not load, by its path. */
export type LoadFailures = ReadonlyMap<string, Failure>;

/**
 * Loads the programs one after another into a sandbox that has run its preloads, as a game does over time. When one of
 * them leaves that world unfit, the rest go into a new one.
 */
export async function loadAll(
  project: Project,
  paths: readonly string[],
  store: ModuleStore,
  installation: Installation,
): Promise<LoadFailures> {
  const failures = new Map<string, Failure>();
  const boot = (): Promise<LoadingWorld> => LoadingWorld.boot(project, store, installation, failures);
  let preloads = true;
  let world: LoadingWorld | undefined;
  for (const path of paths) {
    if (!world?.isSound) {
      world = await boot();
      if (preloads) world.preload();
      preloads &&= world.isSound;
      if (!world.isSound) world = await boot();
    }
    // If a parent's create() fails, the parent stays loaded, and its heir has not been tried yet.
    if (!failures.has(path) && !world.load(path) && world.isSound && !failures.has(path)) world.load(path);
  }
  return failures;
}

class LoadingWorld {
  isSound = true;
  private readonly master: string;
  /** The program that was asked for, or the master during the preloads. */
  private current: string;
  private readonly destructed = new Set<string>();

  private constructor(
    project: Project,
    private readonly sandbox: Sandbox,
    /** The execution in which each program was last loaded. */
    private readonly loadedIn: ReadonlyMap<string, number>,
    private readonly failures: Map<string, Failure>,
  ) {
    const { world, rulings } = sandbox.driver;
    this.master = this.current = world.objects.find(masterOf(project.setup))?.program.path ?? "";
    const vital = [this.master, rulings.simulEfunModule()?.path];
    world.onDestruct(({ isClone, program: { path } }) => {
      this.destructed.add(path);
      if (!isClone && vital.includes(path)) this.spoil();
    });
    const tellDriver = world.hooks.onError;
    world.hooks.onError = (report) => {
      if (report.nesting === 0) this.noteError(report);
      tellDriver(report);
    };
  }

  static async boot(
    project: Project,
    store: ModuleStore,
    { compiler }: Installation,
    failures: Map<string, Failure>,
  ): Promise<LoadingWorld> {
    const loadedIn = new Map<string, number>();
    let sandbox: Sandbox | undefined;
    sandbox = await bootSandbox(project, store, () => compiler({ advises: true }), {
      preloads: false,
      onLoad: (path) => loadedIn.set(path, sandbox?.driver.world.executions ?? 0),
    });
    if (sandbox.failure) {
      throw new UsageError(
        `nothing can be loaded, since the master did not boot: ${sandbox.failure.cause} Check without --load to see why.`,
      );
    }
    return new LoadingWorld(project, sandbox, loadedIn, failures);
  }

  preload(): void {
    this.attempt(this.master, () => this.sandbox.driver.preload());
  }

  /** Gives whether the object is loaded now. */
  load(path: string): boolean {
    const { driver } = this.sandbox;
    const loaded = this.attempt(path, () => driver.world.execute(() => driver.loadObject(`/${path}`)));
    return loaded !== undefined || this.destructed.has(path);
  }

  private attempt<Result>(path: string, work: () => Result): Result | undefined {
    const { driver, host } = this.sandbox;
    const limits = driver.world.defaultLimits;
    driver.world.defaultLimits = { ...limits, evalCost: Math.min(limits.evalCost || Infinity, MOST_EVAL_COST) };
    this.current = path;
    this.destructed.clear();
    // An interruption leaves the world in pieces, which does no harm since it is then dropped.
    const result = host.clock.within(LONGEST_LOAD_SECONDS * 1000, work);
    if (!result) this.giveUp(`It was still running after ${LONGEST_LOAD_SECONDS} seconds.`);
    else if (host.process.exitStatus !== undefined) this.giveUp("The driver has shut down.");
    driver.world.defaultLimits = limits;
    return result?.value;
  }

  /** What the preloads do, they would do in a new world too. */
  private spoil(): void {
    if (this.current !== this.master) this.isSound = false;
  }

  private giveUp(message: string): void {
    this.isSound = false;
    this.noteFailure(this.current, message, []);
  }

  /**
   * An object whose create() fails stays loaded, so its own turn would show nothing. An error therefore counts against
   * the innermost load that it ends, also where a `catch` further out takes it.
   */
  private noteError({ message, kind, caught, trace: makeTrace }: ErrorReport): void {
    const trace = makeTrace();
    const ended = caught ? trace.slice(trace.findLastIndex(({ catches }) => catches > 0) + 1) : trace;
    const culprit = ended.findLast((entry) => this.startsCreation(entry))?.object.program.path;
    if (caught && culprit === undefined) return;
    // The driver complains of an object that destructs itself as it is made, but that is a common idiom.
    if (trace.length === 0 && this.destructed.has(this.current)) return;
    // A runaway may have filled the memory.
    if (kind === "too-long") this.spoil();
    this.noteFailure(culprit ?? this.current, message, trace);
  }

  private startsCreation({ object, origin, functionName }: TraceEntry): boolean {
    const isNew = !object.isClone && this.loadedIn.get(object.program.path) === this.sandbox.driver.world.executions;
    return isNew && origin !== null && (origin === Origin.driver || functionName === "create");
  }

  private noteFailure(path: string, message: string, trace: readonly TraceEntry[]): void {
    if (!this.failures.has(path)) this.failures.set(path, { message, trace: placesOf(trace) });
  }
}
