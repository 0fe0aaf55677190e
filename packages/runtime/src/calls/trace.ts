import { type CallVariables, LpcError } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import type { SourcePosition } from "../loading/index.ts";
import type { Method } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import { displayName, type Program } from "../objects/program.ts";
import { type CodePlace, CodePlaces, callSitesOf } from "./call-sites.ts";
import type { CallStack, Origin } from "./stack.ts";

interface LpcSite {
  readonly place: CodePlace;
  readonly name: string;
  readonly catches: number;
}

/** What a trace needs of a frame, which the next call will overwrite. */
interface FrameCopy {
  readonly object: LpcObject;
  readonly origin: Origin;
  readonly index: number;
  readonly depth: number;
  /** The depth of the frame above it. */
  readonly end: number;
}

/** What the record of calls needs of a `Method`. */
type Entered = Pick<Method, "name"> & { readonly part: { readonly program: Program } | null };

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
    return this.at.place.program;
  }

  /** Reads the program's source map. The path is that of a header if the code came from one. */
  get position(): SourcePosition {
    return this.at.place.position;
  }
}

/** Makes LPC traces by merging the stack's frames with V8's call sites, so that a local call records nothing. */
export class Tracer {
  readonly places = new CodePlaces();

  /** The number of outermost LPC call sites that belong to a suspended execution. */
  suspendedSites = 0;

  /** By depth, the function that was last entered there. It is kept up only once `runningFunctions` has been used. */
  running: (Entered | undefined)[] = new Array(256).fill(undefined);
  /** The depth of each `catch` under way. */
  readonly catchDepths: number[] = [];
  /** Whether `running` holds every function that is running now. */
  knowsRunning = false;
  private readonly stack: CallStack;

  constructor(private readonly world: World) {
    this.stack = world.stack;
  }

  register(program: Program): void {
    this.places.register(program);
  }

  /** The functions that are running now, outermost first. It takes about a microsecond for each. */
  capture(): TraceEntry[] {
    return this.traceOf(new LpcError(""));
  }

  /** `capture` without lines, for an efun. Some mudlibs ask all the time, so the first use starts a record of calls. */
  runningFunctions(): RunningFunction[] {
    const { world, stack, running, catchDepths } = this;
    if (!this.knowsRunning) this.startRecording();
    const functions: RunningFunction[] = [];
    let nextCatch = 0;
    for (let index = 1; index <= stack.top; index++) {
      const frame = stack.frames[index];
      const object = frame.realObject;
      const end = index < stack.top ? stack.frames[index + 1].depth : world.depth + 1;
      for (let depth = frame.depth; object && !frame.isNative && depth < end; depth++) {
        const method = running[depth];
        let catches = 0;
        for (; nextCatch < catchDepths.length && catchDepths[nextCatch] <= depth; nextCatch++)
          if (catchDepths[nextCatch] === depth) catches++;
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
    return this.traceLater(error)();
  }

  /** Like `traceOf`, but leaves most of the work to the first call of its result, which may come after unwinding. */
  traceLater(error: unknown): () => TraceEntry[] {
    const frames = this.compiledFrames();
    if (!(error instanceof LpcError)) {
      // Of a JavaScript error, V8 keeps only the innermost sites.
      const innermost = entriesOf(this.lpcSites(error), frames.slice(-1), []);
      return () => innermost;
    }
    const { suspendedSites } = this;
    let entries: TraceEntry[] | undefined;
    return () => {
      entries ??= entriesOf(this.lpcSites(error).slice(suspendedSites), frames, error.variables);
      return entries;
    };
  }

  private startRecording(): void {
    let depth = 0;
    for (const { functionName, program, origin, frame } of this.capture()) {
      depth = origin === null ? depth + 1 : this.stack.frames[frame].depth;
      this.running[depth] = { name: functionName, part: { program } };
    }
    this.world.meter.watchEveryCall();
    this.knowsRunning = true;
  }

  private compiledFrames(): FrameCopy[] {
    const { frames, top } = this.stack;
    const copies: FrameCopy[] = [];
    for (let index = 1; index <= top; index++) {
      const { realObject: object, origin, depth, isNative } = frames[index];
      const end = index < top ? frames[index + 1].depth : depth;
      if (object && !isNative) copies.push({ object, origin, index, depth, end });
    }
    return copies;
  }

  /** Outermost first. The body of a `catch` is a nameless function, and stands for the function around it. */
  private lpcSites(error: unknown): LpcSite[] {
    const sites = callSitesOf(error);
    const found: LpcSite[] = [];
    for (let index = sites.length - 1; index >= 0; index--) {
      const place = this.places.at(sites[index]);
      if (!place) continue;
      const name = place.functionName;
      const around = name === undefined ? found.pop() : undefined;
      if (name !== undefined) found.push({ place, name, catches: 0 });
      else if (around) found.push({ place, name: around.name, catches: around.catches + 1 });
    }
    return found;
  }
}

/** Deals the sites out to the frames. The last frame gets all that are left. */
function entriesOf(
  sites: readonly LpcSite[],
  frames: readonly FrameCopy[],
  variables: LpcError["variables"],
): TraceEntry[] {
  const entries: TraceEntry[] = [];
  for (const frame of frames) {
    const { object, origin, index } = frame;
    const end = frame === frames[frames.length - 1] ? Number.POSITIVE_INFINITY : frame.end;
    for (let depth = frame.depth; depth < end && entries.length < sites.length; depth++) {
      const site = sites[entries.length];
      entries.push(new TraceEntry(site, object, depth === frame.depth ? origin : null, index, variables[depth]));
    }
  }
  return entries;
}
