import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** How long work on the whole mudlib may keep a request waiting. */
const SLICE_MS = 4;
/** A keystroke is several messages, and each takes several turns of the event loop. This spans the gaps. */
const QUIET_MS = 5;

/** Lets long work run in slices, and only while the editor waits for nothing else. */
export class SpareTime {
  private lastBusy = 0;
  private sliceEnd = 0;

  noteBusy(): void {
    this.lastBusy = performance.now();
  }

  get isUp(): boolean {
    return performance.now() >= this.sliceEnd;
  }

  async nextSlice(): Promise<void> {
    await nextTurn();
    // The first turn may have come before Node looked for input.
    await nextTurn();
    for (let seen = -1; seen !== this.lastBusy && this.lastBusy > this.sliceEnd - SLICE_MS; ) {
      seen = this.lastBusy;
      await sleep(QUIET_MS);
    }
    this.sliceEnd = performance.now() + SLICE_MS;
  }
}
