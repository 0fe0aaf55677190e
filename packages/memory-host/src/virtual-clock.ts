import type { Clock, Timer } from "@lpcc/host";
import type { Platform } from "./platform.ts";

/** A world that keeps asking for no delay would otherwise hold the clock at one instant for ever. */
const MAX_TASKS_PER_INSTANT = 100_000;

interface Task {
  readonly due: number;
  readonly callback: () => void;
}

/** A clock that moves only when it is told to. */
export class VirtualClock implements Clock {
  readonly within: Clock["within"];
  private readonly start: number;
  private readonly steady: { read(): number };
  /** In the order in which they fall due. */
  private tasks: Task[] = [];
  private elapsed = 0;
  private isStopped = false;

  constructor(start: number, platform: Platform) {
    this.within = platform.within;
    this.steady = platform.createStopwatch();
    this.start = start;
  }

  now(): number {
    return this.start + this.elapsed;
  }

  microseconds(): number {
    return Math.floor(this.now() * 1000);
  }

  /** Real time counts too, since FluffOS stops an endless loop by this clock. Timers should go by `now`. */
  monotonic(): number {
    return this.elapsed + this.steady.read();
  }

  after(delay: number, callback: () => void): Timer {
    const task: Task = { due: this.elapsed + Math.max(0, Math.ceil(delay)), callback };
    this.tasks.splice(this.tasks.findLastIndex((other) => other.due <= task.due) + 1, 0, task);
    return {
      cancel: () => {
        this.tasks = this.tasks.filter((other) => other !== task);
      },
    };
  }

  /** Runs all that falls due within so many milliseconds, each at its own time. */
  advance(duration: number): void {
    const end = this.elapsed + duration;
    let tasksAtInstant = 0;
    while (!this.isStopped && this.tasks.length > 0 && this.tasks[0].due <= end) {
      const [task] = this.tasks.splice(0, 1);
      tasksAtInstant = task.due > this.elapsed ? 0 : tasksAtInstant + 1;
      this.elapsed = Math.max(this.elapsed, task.due);
      task.callback();
      if (tasksAtInstant === MAX_TASKS_PER_INSTANT) throw new Error("The world never comes to rest");
    }
    this.elapsed = Math.max(this.elapsed, end);
  }

  /** Runs all that is due now, such as delivering input and output. */
  settle(): void {
    this.advance(0);
  }

  stop(): void {
    this.isStopped = true;
  }
}
