import type { Dialect } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { addedEfunsOf, type DebugOptions, declareEfuns, INSTALLED, openInspector } from "@lpcc/launcher";
import { onNode } from "@lpcc/launcher/modules";
import type { Compiler, ModuleStore, Outcome } from "@lpcc/loader";
import { DiskFiles } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import { BootError, type LpcObject, type Value } from "@lpcc/runtime";
import type { Diagnostic } from "@lpcc/syntax";
import { assembleInMemory, guardedCall, type MemoryWorld } from "@lpcc/world";
import type { TestFailure, TestFileResult, TestResult } from "./results.ts";
import { TEST_EFUN_PROTOTYPES, TestEfuns } from "./test-efuns.ts";

/** What the worlds of one run share, so that each program is compiled once. */
export interface TestRun {
  readonly project: Project;
  readonly sourceRoot: string;
  readonly dialect: Dialect;
  readonly store: ModuleStore;
  readonly compiler: () => Compiler;
  readonly counts: number[];
  /** What git ignores. A test must give the same result in a fresh checkout, so it does not see these. */
  readonly ignored: ReadonlySet<string>;
  readonly seed: number;
  readonly startTime: number;
  readonly selects: (testName: string) => boolean;
  readonly onCompiled: (path: string) => void;
}

const LOADING = "(loading the file)";
const LOG_KEPT = 4000;
const LONGEST_WAIT_SECONDS = 10;

/** The project with the efuns of tests in its profile. Make it once, since caches hang on that object. */
export function withTestEfuns(project: Project): Project {
  try {
    return { ...project, setup: declareEfuns(project.setup, TEST_EFUN_PROTOTYPES) };
  } catch (error) {
    throw new UsageError(`a plugin's efun has the name of one that tests have. ${(error as Error).message}.`);
  }
}

/** One test file, in a world of its own. */
export class TestFile {
  private readonly path: string;
  private readonly run: TestRun;
  private readonly memory: MemoryWorld;
  private readonly efuns: TestEfuns;
  private readonly diagnostics = new Map<string, readonly Diagnostic[]>();
  private recentFailures: Outcome[] = [];
  private testNames: readonly string[] = [];
  private output = "";

  constructor(path: string, run: TestRun, debugging: DebugOptions) {
    const { setup, root, hidden, options } = run.project;
    this.path = path;
    this.run = run;
    this.memory = assembleInMemory(onNode, run.dialect, setup.settings, {
      files: new DiskFiles(root, hidden),
      encoding: options.encoding,
      efuns: addedEfunsOf(run.project),
      seed: run.seed,
      now: run.startTime,
      sourceRoot: run.sourceRoot,
      store: run.store,
      compiler: run.compiler,
      onOutcome: (outcome) => this.noteOutcome(outcome),
      log: (text) => {
        this.output = (this.output + text).slice(-LOG_KEPT);
      },
    });
    const { driver, host } = this.memory;
    for (const ignored of run.ignored) host.files.hide(ignored);
    driver.world.coverage = run.counts;
    openInspector(driver.world, debugging, INSTALLED.startDebugger);
    this.efuns = new TestEfuns(driver.world, host);
    for (const [name, implementation] of Object.entries(this.efuns.implementations)) {
      driver.efuns.implement(name, (_driver: unknown, ...args: unknown[]) =>
        Reflect.apply(implementation, undefined, args),
      );
    }
  }

  async runTests(): Promise<TestFileResult> {
    this.boot();
    // A game may keep a request open for good, so one that its boot leaves unanswered fails no test.
    await this.waitForPromises();
    this.efuns.failure = undefined;
    let subject: LpcObject | undefined;
    const loading = await this.timed(LOADING, () =>
      this.attempt(() => {
        subject = this.memory.driver.loadObject(`/${this.path}`);
        return 0;
      }),
    );
    const loaded = subject;
    const names = this.testNames.filter(this.run.selects);
    const tests: TestResult[] = [];
    if (!loaded || loading.failure) tests.push(loading);
    else for (const name of names) tests.push(await this.timed(name, () => this.runTest(loaded, name)));
    this.memory.host.clock.stop();
    return { path: this.path, tests, diagnostics: [...this.diagnostics.values()].flat() };
  }

  private boot(): void {
    const { driver, host } = this.memory;
    try {
      driver.start();
      host.clock.settle();
    } catch (error) {
      if (!(error instanceof BootError)) throw error;
      throw new UsageError(`${this.output}${error.message}`.trim());
    }
    if (host.process.exitStatus !== undefined) throw new UsageError(`${this.output}The mudlib shut down as it booted.`);
  }

  private async runTest(subject: LpcObject, name: string): Promise<TestFailure | undefined> {
    const { driver, host } = this.memory;
    if (host.process.exitStatus !== undefined) return { message: "An earlier test shut the world down.", trace: [] };
    if (subject.dead) return { message: "An earlier test destructed the test object.", trace: [] };
    let wasCalled = false;
    const call = (functionName: string) =>
      this.attempt(() => {
        const result = driver.world.calls.apply(subject, functionName, []);
        if (functionName === name) wasCalled = result !== undefined;
        return 0;
      });
    const failure = (await call("before_each")) ?? (await call(name));
    const afterwards = subject.dead ? undefined : await call("after_each");
    return (
      failure ??
      afterwards ??
      (wasCalled ? undefined : { message: `${name}() cannot be called. Make it public.`, trace: [] })
    );
  }

  /** Runs `work`, the callbacks of the promises that it starts, and what it puts off with `when_settled`. */
  private async attempt(work: () => Value): Promise<TestFailure | undefined> {
    const { efuns } = this;
    const { world } = this.memory.driver;
    let ownOutput = "";
    const outcome = guardedCall(world, () => {
      try {
        return work();
      } finally {
        ownOutput = this.output;
      }
    });
    // A failed expectation ends its test with a throw, which the driver has just logged as an error of the mudlib.
    if (efuns.failure?.expected !== undefined) this.output = ownOutput;
    if (!("value" in outcome)) efuns.failure ??= outcome;
    const unanswered = await this.waitForPromises();
    const failure = efuns.failure ?? unanswered;
    efuns.failure = undefined;
    if (failure) efuns.continuations.length = 0;
    const next = efuns.continuations.shift();
    return next ? this.attempt(() => world.closures.call(next)) : failure;
  }

  private async waitForPromises(): Promise<TestFailure | undefined> {
    const { pending } = this.memory.bridge;
    if (pending.efuns.length === 0) return undefined;
    let failure: TestFailure | undefined;
    const timer = setTimeout(() => {
      const efuns = pending.efuns.map((name) => `${name}()`).join(" and ");
      failure = { message: `${efuns} gave no result within ${LONGEST_WAIT_SECONDS} seconds.`, trace: [] };
      pending.abandon();
    }, LONGEST_WAIT_SECONDS * 1000);
    await this.efuns.whileWaitingFor(pending.settled());
    clearTimeout(timer);
    return failure;
  }

  private async timed(name: string, work: () => Promise<TestFailure | undefined>): Promise<TestResult> {
    this.output = "";
    this.recentFailures = [];
    const start = performance.now();
    const failure = await work();
    for (const { path, summary } of failure ? this.recentFailures : []) {
      this.diagnostics.set(
        path,
        summary.diagnostics.filter(({ severity }) => severity === "error"),
      );
    }
    return { name, seconds: (performance.now() - start) / 1000, failure, output: this.output };
  }

  private noteOutcome(outcome: Outcome): void {
    this.run.onCompiled(outcome.path);
    if (!outcome.program) this.recentFailures.push(outcome);
    else if (outcome.path === this.path) {
      const names = outcome.program.scope
        .functions()
        .flatMap(({ declaration }) => (declaration.missing ? [] : declaration.name));
      this.testNames = [...new Set(names)].filter((name) => name.startsWith("test_"));
    }
  }
}
