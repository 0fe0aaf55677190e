import type { Debugger } from "node:inspector";
import type { FrameSummary } from "../protocol.ts";
import type { GameThread } from "./game-thread.ts";

const STEPS = ["Debugger.stepOver", "Debugger.stepInto"];
const OTHER_MOVES = ["Debugger.stepOut", "Debugger.resume", "Debugger.pause"];
/** V8's reasons for the pause after a step. Older versions say "other". */
const AFTER_STEP = ["step", "other"];

/**
 * One line of LPC may be several statements of JavaScript, and V8 stops at each. Chrome passes over them with the source
 * map, but VS Code does not. This repeats its step until the line changes.
 */
export class LineSteps {
  private step: { readonly method: string; readonly params: object } | undefined;
  private lastPlace = "";

  constructor(private readonly game: GameThread) {}

  noteRequest(method: string, params: object): void {
    if (STEPS.includes(method)) this.step = { method, params };
    else if (OTHER_MOVES.includes(method)) this.step = undefined;
  }

  /** Steps again, if a step has ended on the line where it began. */
  goesOn({ reason, hitBreakpoints = [] }: Debugger.PausedEventDataType, frames: readonly FrameSummary[]): boolean {
    const { step, lastPlace } = this;
    this.lastPlace = frames.map(({ name, line }) => `${name}:${line}`).join();
    const hasStayed = frames.length > 0 && this.lastPlace === lastPlace;
    if (!step || !hasStayed || !AFTER_STEP.includes(reason) || hitBreakpoints.length > 0) return false;
    this.game.post(step.method, step.params).catch(() => {});
    return true;
  }
}
