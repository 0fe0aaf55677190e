import { type CallVariables, LpcError } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import type { SourcePosition } from "../loading/index.ts";
import type { Method } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import { displayName, type Program } from "../objects/program.ts";
import type { CallStack, Frame, Origin } from "./stack.ts";

/** The part of V8's `CallSite` that a trace reads. */
interface CallSite {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
}

interface LpcSite {
  readonly program: Program;
  readonly name: string;
  readonly site: CallSite;
  readonly catches: number;
}

/** One running LPC function, without its place in the source. */
export type RunningFunction = Omit<TraceEntry, "position" | "variables">;

/** One running LPC function. */
export class TraceEntry {
  constructor(
    private readonly at: LpcSite,
    readonly object: LpcObject,
    /** Null for a call within the object. */
    readonly origin: Origin | null,
    /** The index of its frame in the stack. */
    readonly frame: number,
    /** Known only for a function that the error has ended, and only in a dialect whose traces show them. */
    readonly variables?: CallVariables,
  ) {}

  get functionName(): string {
    return this.at.name;
  }

  /** How many of its `catch` bodies it is inside. */
  get catches(): number {
    return this.at.catches;
  }

  /** The program that defines the function. */
  get program(): Program {
    return this.at.program;
  }

  /** Reads the program's source map. The path is that of a header if the code came from one. */
  get position(): SourcePosition {
    const { program, site } = this.at;
    return (
      program.module.positionAt(site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0) ?? {
        path: program.path,
        line: 0,
      }
    );
  }
}

function callSitesOf(error: unknown): readonly CallSite[] {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  const sites: unknown = (error as Partial<Error> | null)?.stack;
  Error.prepareStackTrace = prepareStackTrace;
  if (!Array.isArray(sites)) return [];
  // V8 keeps what it was given as the stack, which later readers expect to be text.
  if (!(error instanceof LpcError)) (error as Error).stack = [error, ...sites].join("\n    at ");
  return sites;
}

/** Makes LPC traces by merging the stack's frames with V8's call sites, so that a local call records nothing. */
export class Tracer {
  private readonly programs = new Map<string, WeakRef<Program>>();
  private readonly collected = new FinalizationRegistry<string>((script) => {
    if (!this.programs.get(script)?.deref()) this.programs.delete(script);
  });

  /** The number of outermost LPC call sites that belong to a suspended execution. */
  suspendedSites = 0;

  /** By depth, the function that was last entered there. It is kept up only once `runningFunctions` has been used. */
  running: (Method | undefined)[] = new Array(256).fill(undefined);
  /** The depth of each `catch` under way. */
  readonly catchDepths: number[] = [];
  /** The last execution that began before calls were recorded. */
  private recordsAfter = Number.POSITIVE_INFINITY;
  private readonly stack: CallStack;

  constructor(private readonly world: World) {
    this.stack = world.stack;
  }

  register(program: Program): void {
    this.programs.set(program.module.scriptName, new WeakRef(program));
    this.collected.register(program, program.module.scriptName);
  }

  /** The functions that are running now, outermost first. It takes about a microsecond for each. */
  capture(): TraceEntry[] {
    return this.traceOf(new LpcError(""));
  }

  /** `capture` without lines, for an efun. Some mudlibs ask all the time, so the first use starts a record of calls. */
  runningFunctions(): RunningFunction[] {
    const { world, stack, running, catchDepths } = this;
    if (world.executions <= this.recordsAfter) {
      this.recordsAfter = Math.min(this.recordsAfter, world.executions);
      world.meter.watchEveryCall();
      return this.capture();
    }
    const functions: RunningFunction[] = [];
    let nextCatch = 0;
    for (let index = 1; index <= stack.top; index++) {
      const frame = stack.frames[index];
      const object = frame.realObject;
      const end = index < stack.top ? stack.frames[index + 1].depth : world.depth + 1;
      for (let depth = frame.depth; object && !frame.isNative && depth < end; depth++) {
        const method = running[depth];
        let catches = 0;
        for (; catchDepths[nextCatch] <= depth; nextCatch++) if (catchDepths[nextCatch] === depth) catches++;
        if (!method?.part) continue;
        const origin = depth === frame.depth ? frame.origin : null;
        functions.push({
          functionName: displayName(method.name),
          program: method.part.program,
          object,
          origin,
          frame: index,
          catches,
        });
      }
    }
    return functions;
  }

  /** The trace of an error, while its frames are still on the stack. */
  traceOf(error: unknown): TraceEntry[] {
    const sites = this.lpcSites(callSitesOf(error)).slice(error instanceof LpcError ? this.suspendedSites : 0);
    const frames = this.stack.frames.slice(0, this.stack.top + 1);
    const last = frames.findLastIndex(runsCompiledCode);
    const variables = error instanceof LpcError ? error.variables : [];
    const entries: TraceEntry[] = [];
    frames.forEach((frame, index) => {
      const object = frame.realObject;
      // Of a JavaScript error, V8 keeps only the innermost sites.
      if (!object || frame.isNative || (index < last && !(error instanceof LpcError))) return;
      const count = index === last ? sites.length : frames[index + 1].depth - frame.depth;
      sites.splice(0, count).forEach((site, place) => {
        entries.push(
          new TraceEntry(site, object, place === 0 ? frame.origin : null, index, variables[frame.depth + place]),
        );
      });
    });
    return entries;
  }

  /** Outermost first. The body of a `catch` is a nameless function, and stands for the function around it. */
  private lpcSites(sites: readonly CallSite[]): LpcSite[] {
    const found: LpcSite[] = [];
    for (const site of sites.toReversed()) {
      const program = this.programs.get(site.getFileName() ?? "")?.deref();
      if (!program) continue;
      const name = program.functionNamed(site.getFunctionName() ?? "");
      const around = name === undefined ? found.pop() : undefined;
      if (name !== undefined) found.push({ program, name, site, catches: 0 });
      else if (around) found.push({ ...around, site, catches: around.catches + 1 });
    }
    return found;
  }
}

function runsCompiledCode(frame: Frame): boolean {
  return frame.object !== null && !frame.isNative;
}
