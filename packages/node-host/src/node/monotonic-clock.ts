const SAMPLE_INTERVAL_MS = 50;
const SHORTEST_PAUSE_MS = 150;

interface Sample {
  readonly wall: number;
  /** Time spent computing or waiting for events. */
  readonly explained: number;
}

function takeSample(wall: number): Sample {
  const { user, system } = process.cpuUsage();
  return { wall, explained: (user + system) / 1000 + performance.nodeTiming.idleTime };
}

function isInspectorOpen(): boolean {
  return process.features.inspector && process.getBuiltinModule("node:inspector").url() !== undefined;
}

/**
 * A clock that stands still at a breakpoint, so that stepping through LPC does not use up its eval time. Under a
 * debugger, a stretch in which the process neither computed nor waited for events was a pause.
 */
export class MonotonicClock {
  private lastReading = performance.now();
  private sample = takeSample(this.lastReading);
  private nextLook = this.lastReading + SAMPLE_INTERVAL_MS;
  private paused = 0;

  read(): number {
    const wall = performance.now();
    if (wall > this.nextLook) this.lookForPause(wall);
    this.lastReading = wall;
    return wall - this.paused;
  }

  private lookForPause(wall: number): void {
    this.nextLook = wall + SAMPLE_INTERVAL_MS;
    if (!isInspectorOpen()) return;
    const next = takeSample(wall);
    const unexplained = wall - this.sample.wall - (next.explained - this.sample.explained);
    if (unexplained > SHORTEST_PAUSE_MS) this.paused += Math.min(unexplained, wall - this.lastReading);
    this.sample = next;
  }
}
