import type { ExecutionObserver, LpcObject, World } from "@lpcc/runtime";

const LONGEST_VERB = 30;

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

interface Command {
  readonly label: string;
  readonly player: LpcObject;
}

/** Times each execution of a world. */
export class ExecutionTimer implements ExecutionObserver {
  private nextCommand: Command | undefined;
  /** An efun may suspend one execution and run others. */
  private readonly running: { readonly command?: Command; readonly start: number; readonly lpcStart: number }[] = [];

  constructor(
    private readonly world: World,
    private readonly onExecution: (execution: Execution) => void,
  ) {}

  /** Only the first word is kept, since the rest may be private. */
  noteCommand(player: LpcObject, line: string | undefined): void {
    const verb = line?.trimStart().split(" ", 1)[0].slice(0, LONGEST_VERB);
    const label = verb === undefined ? "hidden input" : `command "${verb.replace(/\p{Cc}/gu, "\ufffd")}"`;
    this.nextCommand = { label, player };
  }

  begin(): void {
    this.running.push({ command: this.nextCommand, start: performance.now(), lpcStart: this.lpcTime() });
    this.nextCommand = undefined;
    // Frames are reused, so the outermost one still names its object when the execution has ended.
    const { frames, top } = this.world.stack;
    if (top === 0 && frames.length > 1) frames[1].object = null;
  }

  end(): void {
    const begun = this.running.pop();
    if (!begun) return;
    const { command, start, lpcStart } = begun;
    const milliseconds = performance.now() - start;
    const object = command?.player ?? this.world.stack.frames.at(1)?.object ?? null;
    this.onExecution({
      label: command?.label ?? (object ? `/${object.loadName}` : "the driver"),
      isCommand: command !== undefined,
      object,
      milliseconds,
      loadingMilliseconds: milliseconds - (this.lpcTime() - lpcStart),
    });
  }

  /** This clock stands still while a program is loaded. */
  private lpcTime(): number {
    return this.world.clock.microseconds() / 1000;
  }
}
