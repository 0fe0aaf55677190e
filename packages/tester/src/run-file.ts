import type { Dialect } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { type DebugOptions, INSTALLED, openInspector, withEfuns } from "@lpcc/launcher";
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

/** The project with the efuns of tests in its profile. Make it once, since caches hang on that object. */
export function withTestEfuns(project: Project): Project {
  const efuns = Object.fromEntries(TEST_EFUN_PROTOTYPES.map((prototype) => [prototype, () => 0]));
  return { ...project, setup: withEfuns(project.setup, efuns) };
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

  runTests(): TestFileResult {
    this.boot();
    let subject: LpcObject | undefined;
    const loading = this.timed(LOADING, () =>
      this.attempt(() => {
        subject = this.memory.driver.loadObject(`/${this.path}`);
        return 0;
      }),
    );
    const loaded = subject;
    const names = this.testNames.filter(this.run.selects);
    const tests =
      loaded && !loading.failure ? names.map((name) => this.timed(name, () => this.runTest(loaded, name))) : [loading];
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

  private runTest(subject: LpcObject, name: string): TestFailure | undefined {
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
    const failure = call("before_each") ?? call(name);
    const afterwards = subject.dead ? undefined : call("after_each");
    return (
      failure ??
      afterwards ??
      (wasCalled ? undefined : { message: `${name}() cannot be called. Make it public.`, trace: [] })
    );
  }

  private attempt(work: () => Value): TestFailure | undefined {
    const outcome = guardedCall(this.memory.driver.world, work);
    const { failure } = this.efuns;
    this.efuns.failure = undefined;
    return failure ?? ("value" in outcome ? undefined : outcome);
  }

  private timed(name: string, work: () => TestFailure | undefined): TestResult {
    this.output = "";
    this.recentFailures = [];
    const start = performance.now();
    const failure = work();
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
