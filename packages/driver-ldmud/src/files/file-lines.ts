import { fail, type World } from "@lpcc/runtime";
import type { LimitControl } from "../limits/limits.ts";
import type { DecodedText } from "./file-encoding.ts";

/** LDMud charges nothing for the lines that it skips, so this is low. It still ends a loop over a huge file. */
const CHARACTERS_PER_TICK = 4096;

export interface LineRange {
  /** From 1. A negative one stands for what follows the last line end of the first piece, as in LDMud. */
  readonly first: number;
  /** 0 or less for all lines. */
  readonly count: number;
}

/** Moves past at most `count` line ends, or to the end of the text if it has fewer. */
function passLines(text: string, from: number, count: number): { offset: number; passed: number } {
  let offset = from;
  for (let passed = 0; passed < count; passed++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return { offset: text.length, passed };
  }
  return { offset, passed: count };
}

interface LineParts {
  readonly world: World;
  readonly limits: LimitControl;
}

/** Takes no more pieces than it needs. Undefined if the file ends too early, or the lines exceed the transfer limit. */
export function selectLines(
  { world, limits }: LineParts,
  pieces: Iterable<DecodedText>,
  { first, count }: LineRange,
): string | undefined {
  const limit = limits.current.fileTransfer || Number.POSITIVE_INFINITY;
  let linesToSkip = Math.max(first - 1, 0);
  let linesToTake = count > 0 ? count : Number.POSITIVE_INFINITY;
  let selected = "";
  let position = 0;
  for (const { text, invalidAt } of pieces) {
    world.charge(text.length / CHARACTERS_PER_TICK);
    const skipped = passLines(text, first < 0 && position === 0 ? text.lastIndexOf("\n") + 1 : 0, linesToSkip);
    const taken = count > 0 ? passLines(text, skipped.offset, linesToTake) : { offset: text.length, passed: 0 };
    if (invalidAt < taken.offset) {
      const before = JSON.stringify(text.slice(Math.max(invalidAt - 10, 0), invalidAt));
      fail(`Invalid character sequence at byte ${position + invalidAt} after ${before}.`);
    }
    selected += text.slice(skipped.offset, taken.offset);
    if (selected.length > limit) return undefined;
    position += text.length;
    linesToSkip -= skipped.passed;
    linesToTake -= taken.passed;
    if (linesToTake === 0) break;
  }
  return position === 0 || linesToSkip > 0 ? undefined : world.text.admit(selected);
}
