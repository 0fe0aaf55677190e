import { attaching } from "@lpcc/project/vscode";
import type { JsonTestFile, TestFailure } from "@lpcc/tester";
import {
  debug,
  Location,
  Position,
  type TestItem,
  TestMessage,
  TestMessageStackFrame,
  type TestRun,
  type TestRunRequest,
  Uri,
  workspace,
} from "vscode";
import { planTests, type Step, type Wanted } from "./test-plan.ts";
import type { TestTree } from "./test-tree.ts";

const DEBUGGER_ADDRESS = /^Debugger listening on ws:\/\/127\.0\.0\.1:(\d+)\//;
/** A debugger also leaves when lpcc ends, and its last results may still be on their way. */
const LAST_WORDS_MS = 1000;

/** Runs those tests of one mudlib that a request asks for, and reports them. */
export class MudlibTestRun {
  /** The tests that have had no result yet. */
  private readonly waiting = new Set<TestItem>();

  constructor(
    private readonly tree: TestTree,
    private readonly run: TestRun,
    private readonly isDebugged: boolean,
  ) {}

  async perform(request: TestRunRequest): Promise<void> {
    const steps = planTests(this.tree.files.map((file) => wantedOf(file, request)));
    for (const step of steps) for (const test of this.testsOf(step)) this.run.enqueued(test);
    for (const step of steps) if (!this.run.token.isCancellationRequested) await this.performStep(step);
  }

  private testsOf({ files }: Step): TestItem[] {
    return files.flatMap(({ path, names }) => {
      const file = this.tree.top.children.get(path);
      const tests = [...(file?.children ?? [])].flatMap(([name, test]) =>
        names?.includes(name) === false ? [] : test,
      );
      return tests.length > 0 ? tests : (file ?? []);
    });
  }

  private async performStep(step: Step): Promise<void> {
    const { run, waiting } = this;
    for (const test of this.testsOf(step)) waiting.add(test);
    for (const test of waiting) run.started(test);
    const stopper = new AbortController();
    let debuggerPort = -1;
    const listeners = [
      run.token.onCancellationRequested(() => stopper.abort()),
      debug.onDidTerminateDebugSession(({ configuration }) => {
        // The tests would otherwise go on without their debugger, or wait for it.
        if (configuration.port === debuggerPort) setTimeout(() => stopper.abort(), LAST_WORDS_MS);
      }),
    ];
    const flags = ["--format", "json", ...(this.isDebugged ? ["--inspect=0"] : [])];
    try {
      await this.tree.mudlib.run("test", [...flags, ...step.args], {
        signal: stopper.signal,
        onLine: (line) => (line.startsWith("{") ? this.report(JSON.parse(line)) : this.print(`${line}\n`)),
        onLog: async (line) => {
          const address = DEBUGGER_ADDRESS.exec(line);
          if (!address) return this.print(`${line}\n`);
          debuggerPort = Number(address[1]);
          if (!(await this.attach(debuggerPort))) stopper.abort();
        },
      });
    } catch (error) {
      if (!stopper.signal.aborted) this.giveUp([...waiting], [new TestMessage((error as Error).message)]);
    }
    for (const test of waiting) run.skipped(test);
    waiting.clear();
    for (const listener of listeners) listener.dispose();
  }

  private attach(port: number): Thenable<boolean> {
    const { root } = this.tree.mudlib;
    const configuration = { name: "LPC tests", ...attaching(root, port) };
    return debug.startDebugging(workspace.getWorkspaceFolder(Uri.file(root)), configuration, { testRun: this.run });
  }

  private report({ path, tests, errors }: JsonTestFile): void {
    const file = this.tree.top.children.get(path);
    if (!file) return;
    const compileErrors = errors.map((error) =>
      Object.assign(new TestMessage(error.message), { location: this.locationOf(error) }),
    );
    for (const { name, seconds, failure, output } of tests) {
      const messages = failure ? [this.messageOf(failure, path), ...compileErrors] : [];
      const test = name.startsWith("test_") ? this.tree.testIn(file, name) : undefined;
      this.print(output, test);
      if (!test) {
        // The file did not load, so none of its tests ran.
        const unrun = [...this.waiting].filter((item) => item === file || item.parent === file);
        this.giveUp(unrun, compileErrors.length > 0 ? compileErrors : messages);
        continue;
      }
      this.waiting.delete(test);
      if (failure) this.run.failed(test, messages, seconds * 1000);
      else this.run.passed(test, seconds * 1000);
    }
    this.waiting.delete(file);
  }

  private giveUp(tests: readonly TestItem[], messages: readonly TestMessage[]): void {
    for (const test of tests) {
      this.run.errored(test, messages);
      this.waiting.delete(test);
    }
  }

  /** It stands at the test's own line where the trace has one. The trace leads on to the cause. */
  private messageOf({ message, expected, actual, trace }: TestFailure, testFile: string): TestMessage {
    const isComparison = expected !== undefined && actual !== undefined;
    const values = actual === undefined ? "" : `\nactual: ${actual}`;
    const result = isComparison ? TestMessage.diff(message, expected, actual) : new TestMessage(message + values);
    const place = trace.find(({ path }) => path === testFile) ?? trace.at(0);
    result.location = place && this.locationOf(place);
    result.stackTrace = trace.map((entry) => {
      const { uri, range } = this.locationOf(entry);
      return new TestMessageStackFrame(entry.function, uri, range.start);
    });
    return result;
  }

  private locationOf({ path, line }: { path: string; line: number }): Location {
    return new Location(this.tree.mudlib.uriOf(path), new Position(Math.max(line - 1, 0), 0));
  }

  private print(text: string, test?: TestItem): void {
    if (text !== "") this.run.appendOutput(text.replace(/\r?\n/g, "\r\n"), undefined, test);
  }
}

function wantedOf(file: TestItem, { include, exclude = [] }: TestRunRequest): Wanted {
  const isBelow = (items: readonly TestItem[], item: TestItem | undefined): boolean =>
    item !== undefined && (items.includes(item) || isBelow(items, item.parent));
  const isWanted = (item: TestItem): boolean => (!include || isBelow(include, item)) && !isBelow(exclude, item);
  const names = [...file.children].flatMap(([name, test]) => (isWanted(test) ? name : []));
  if (isWanted(file) && names.length === file.children.size) return { path: file.id };
  return { path: file.id, names };
}
