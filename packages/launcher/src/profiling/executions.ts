import type { Clock } from "@lpcc/host";
import type { ExecutionObserver, LpcObject, World } from "@lpcc/runtime";

const LONGEST_VERB = 30;
/** Its `then` is far cheaper than `queueMicrotask`, which Node wraps. */
const SETTLED = Promise.resolve();

export interface Execution {
  /** What it has in common with others of its kind: the verb of a command, or else the file of its object. */
  readonly label: string;
  readonly isCommand: boolean;
  /** The player who typed the command, or else the object that the driver called. */
  readonly object: LpcObject | null;
  readonly milliseconds: number;
  /** How much of that went into compiling and loading programs. */
  readonly loadingMilliseconds: number;
}

/** One execution under way. Every game is timed, so these are reused, and a quick execution allocates nothing. */
class Run {
  start = 0;
  loadingAtStart = 0;
  player: LpcObject | null = null;
  line: string | undefined = undefined;
}

/** Times each execution of a world, and reports those that take `threshold` milliseconds or more. */
export class ExecutionTimer implements ExecutionObserver {
  /** An efun may suspend one execution and run others. The one at `depth` is the next to begin. */
  private readonly runs = [new Run()];
  private depth = 0;
  /** When the last execution ended, while this turn of the event loop lasts. In a row of timers, it saves a reading for each. */
  private lastEnd = Number.NaN;
  private readonly endTurn = (): void => {
    this.lastEnd = Number.NaN;
  };

  constructor(
    private readonly world: World,
    private readonly clock: Pick<Clock, "monotonic">,
    public threshold: number,
    private readonly onExecution: (execution: Execution) => void,
    /** Hears of every execution, however quick. */
    readonly tally?: (milliseconds: number, isCommand: boolean) => void,
  ) {}

  noteCommand(player: LpcObject, line: string | undefined): void {
    const run = this.runs[this.depth];
    run.player = player;
    run.line = line;
  }

  begin(): void {
    const { runs, world } = this;
    const run = runs[this.depth++];
    if (runs.length === this.depth) runs.push(new Run());
    run.start = this.depth > 1 || Number.isNaN(this.lastEnd) ? this.clock.monotonic() : this.lastEnd;
    run.loadingAtStart = world.clock.loadingMilliseconds;
    // Frames are reused, so the outermost one still names its object when the execution has ended.
    const { frames, top } = world.stack;
    if (top === 0 && frames.length > 1) frames[1].object = null;
  }

  end(): void {
    const run = this.runs[--this.depth];
    if (Number.isNaN(this.lastEnd)) void SETTLED.then(this.endTurn);
    this.lastEnd = this.clock.monotonic();
    const milliseconds = this.lastEnd - run.start;
    this.tally?.(milliseconds, run.player !== null);
    if (milliseconds >= this.threshold) this.report(run, milliseconds);
    run.player = null;
    run.line = undefined;
  }

  private report({ player, line, loadingAtStart }: Run, milliseconds: number): void {
    const { stack, clock } = this.world;
    const object = player ?? stack.frames.at(1)?.object ?? null;
    const called = object ? `/${object.loadName}` : "the driver";
    this.onExecution({
      label: player ? labelOf(line) : called,
      isCommand: player !== null,
      object,
      milliseconds,
      loadingMilliseconds: clock.loadingMilliseconds - loadingAtStart,
    });
  }
}

/** Only the first word is shown, since the rest may be private. */
function labelOf(line: string | undefined): string {
  const verb = line?.trimStart().split(" ", 1)[0].slice(0, LONGEST_VERB);
  return verb === undefined ? "hidden input" : `command "${verb.replace(/\p{Cc}/gu, "\ufffd")}"`;
}
