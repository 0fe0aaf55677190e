import { clusterEnd, codePointAt, codePointEnd } from "@lpcc/text/layout";
import type { CharacterSet } from "./character-set.ts";
import { fail, Operation, type PatternCode, type Step } from "./program.ts";
import type { Anchor } from "./tree.ts";

export interface SearchOptions {
  /** Try only at the starting position. */
  readonly anchored?: boolean;
  /** The subject's start is not the start of a line, for ^. */
  readonly notLineStart?: boolean;
  /** The subject's end is not the end of a line, for $. */
  readonly notLineEnd?: boolean;
  readonly notEmpty?: boolean;
}

/** Lets the world pay for a search, and end one that goes on too long. Both may throw an LPC error. */
export interface MatchBudget {
  /** Called once for every `stepsPerCharge` steps. */
  charge(): void;
  exhausted(): never;
}

export const stepsPerCharge = 4096;
const maxChargesPerSearch = 25_000;
const maxTrail = 6_000_000;
const maxDepth = 1000;
/** On the trail in place of a step: the entry restores a register. */
const restore = -2;

function previousCharacter(text: string, position: number): number {
  return position - ((text.charCodeAt(position - 1) & 0xfc00) === 0xdc00 ? 2 : 1);
}

/**
 * A backtracking matcher. JavaScript's own cannot be interrupted, and lacks much of PCRE.
 * Its trail holds triples: (step, position, lowest position to retry) or (restore, register, old value).
 */
export class Matcher {
  private readonly registers: number[];
  private trail: number[] = [];
  private text = "";
  private searchStart = 0;
  private options: SearchOptions = {};
  private stepsLeft = stepsPerCharge;
  private charges = 0;
  private callDepth = 0;

  constructor(
    private readonly program: PatternCode,
    private readonly wordCharacters: CharacterSet,
    private readonly budget: MatchBudget,
  ) {
    this.registers = new Array<number>(program.registerCount).fill(-1);
  }

  /** The registers after the first match at or after `from`. They hold until the next search. */
  search(text: string, from: number, options: SearchOptions): readonly number[] | undefined {
    this.text = text;
    this.searchStart = from;
    this.options = options;
    this.charges = 0;
    this.callDepth = 0;
    try {
      return this.tryEachStart();
    } finally {
      // A matcher lives in a cache, where it must not hold on to anything large.
      this.text = "";
      if (this.trail.length > stepsPerCharge) this.trail = [];
    }
  }

  private tryEachStart(): readonly number[] | undefined {
    const { registers, text, options, searchStart: from } = this;
    const { entry, firstCharacters, matchesOnlyAtStart } = this.program;
    for (let index = 0; index < registers.length; index++) registers[index] = -1;

    const last = options.anchored || matchesOnlyAtStart ? from : text.length;
    for (let start = from; start <= last; start++) {
      if (start < text.length) {
        const code = text.charCodeAt(start);
        if ((code & 0xfc00) === 0xdc00 || (code < 128 && firstCharacters?.has(code) === false)) continue;
      }
      registers[0] = start;
      const end = this.run(entry, start, 0, 0);
      if (end !== fail) {
        registers[1] = end;
        return registers;
      }
    }
    return undefined;
  }

  /** Follows the steps from `entry` to an Accept and returns the position there, using the trail above `base`. */
  private run(entry: number, start: number, base: number, depth: number): number {
    const { text, registers, trail } = this;
    const { steps } = this.program;
    if (depth > maxDepth) this.budget.exhausted();
    let top = base;
    let at = entry;
    let position = start;
    for (;;) {
      if (--this.stepsLeft <= 0) this.charge(top);
      while (at < 0) {
        if (top === base) return fail;
        top -= 3;
        at = trail[top];
        if (at === restore) {
          registers[trail[top + 1]] = trail[top + 2];
          continue;
        }
        position = trail[top + 1];
        if (position > trail[top + 2]) {
          trail[top + 1] = previousCharacter(text, position);
          top += 3;
        }
      }

      const step = steps[at];
      at = step.next;
      switch (step.operation) {
        case Operation.Accept:
          if (depth > 0 || !this.options.notEmpty || position > registers[0]) return position;
          break;
        case Operation.Text:
          if (position >= text.length || text.charCodeAt(position) !== step.text.charCodeAt(0)) at = fail;
          else if (step.text.length > 1 && !text.startsWith(step.text, position)) at = fail;
          else position += step.text.length;
          break;
        case Operation.Set:
          position = this.skip(step.set, position, 1, 1);
          if (position === fail) at = fail;
          break;
        case Operation.GreedyRun:
        case Operation.PossessiveRun: {
          const least = step.min === 0 ? position : this.skip(step.set, position, step.min, step.min);
          if (least === fail) {
            at = fail;
            break;
          }
          position = this.skip(step.set, least, 0, step.max - step.min);
          if (position > least && step.operation === Operation.GreedyRun) {
            top = this.push(top, at, previousCharacter(text, position), least);
          }
          break;
        }
        case Operation.Fork:
          top = this.push(top, step.other, position, position);
          break;
        case Operation.Mark:
          top = this.assign(top, step.register, position);
          break;
        case Operation.Capture:
          top = this.assign(top, step.min * 2, registers[step.register]);
          top = this.assign(top, step.min * 2 + 1, position);
          break;
        case Operation.Anchor:
          if (!this.holds(step.anchor, position)) at = fail;
          break;
        case Operation.Progress:
          if (position === registers[step.register]) at = step.other;
          break;
        case Operation.IfCaptured:
          if (registers[step.register] < 0) at = step.other;
          break;
        case Operation.IfRecursing:
          if (this.callDepth === 0) at = step.other;
          break;
        case Operation.Atomic:
        case Operation.Look: {
          // The inner run's trail is dropped when it succeeds, so the way back for its captures is noted first.
          for (let index = 0; index < registers.length; index++) top = this.assign(top, index, registers[index]);
          const end = this.run(step.body, position, top, depth + 1);
          if (end === fail) at = step.other;
          else if (step.operation === Operation.Atomic) position = end;
          break;
        }
        default:
          position = this.advance(step, position, top, depth);
          if (position < 0) at = fail;
      }
    }
  }

  /** The rarer steps that only move the position, or fail. */
  private advance(step: Step, position: number, top: number, depth: number): number {
    const { text, registers } = this;
    switch (step.operation) {
      case Operation.Grapheme:
        return position < text.length ? clusterEnd(text, position) : fail;
      case Operation.StepBack: {
        let before = position;
        for (let count = 0; count < step.min && before >= 0; count++) before = previousCharacter(text, before);
        return before;
      }
      case Operation.Call: {
        const saved = [...registers];
        this.callDepth++;
        const end = this.run(this.program.subroutines.get(step.min) ?? fail, position, top, depth + 1);
        this.callDepth--;
        Object.assign(registers, saved);
        return end;
      }
      default: {
        if (registers[step.register + 1] < 0) return fail;
        const captured = text.slice(registers[step.register], registers[step.register + 1]);
        const found = text.slice(position, position + captured.length);
        const caseless = step.operation === Operation.CaselessBackreference;
        const same = caseless ? found.toLowerCase() === captured.toLowerCase() : found === captured;
        return same ? position + captured.length : fail;
      }
    }
  }

  private skip(set: CharacterSet, start: number, min: number, max: number): number {
    const { text } = this;
    let position = start;
    let count = 0;
    for (; count < max && position < text.length; count++) {
      const code = text.charCodeAt(position);
      if (!set.has(code < 0xd800 ? code : codePointAt(text, position))) break;
      position = code < 0xd800 ? position + 1 : codePointEnd(text, position);
    }
    this.stepsLeft -= count >> 3;
    return count < min ? fail : position;
  }

  private push(top: number, step: number, first: number, second: number): number {
    const { trail } = this;
    trail[top] = step;
    trail[top + 1] = first;
    trail[top + 2] = second;
    return top + 3;
  }

  private assign(top: number, register: number, value: number): number {
    const newTop = this.push(top, restore, register, this.registers[register]);
    this.registers[register] = value;
    return newTop;
  }

  /** Pays for steps that another engine has taken. */
  spend(steps: number): void {
    for (this.stepsLeft -= steps; this.stepsLeft <= 0; this.stepsLeft += stepsPerCharge) this.budget.charge();
  }

  private charge(top: number): void {
    this.stepsLeft = stepsPerCharge;
    this.budget.charge();
    if (++this.charges > maxChargesPerSearch || top > maxTrail) this.budget.exhausted();
  }

  private holds(anchor: Anchor, position: number): boolean {
    const { text, options } = this;
    const atStart = position === 0;
    const atEnd = position === text.length;
    switch (anchor) {
      case "subjectStart":
        return atStart;
      case "subjectEnd":
        return atEnd;
      case "subjectEndOrFinalNewline":
        return atEnd || (position === text.length - 1 && text[position] === "\n");
      case "searchStart":
        return position === this.searchStart;
      case "firstLineStart":
        return atStart && !options.notLineStart;
      case "lineStart":
        return atStart ? !options.notLineStart : !atEnd && text[position - 1] === "\n";
      case "lastLineEnd":
        return !options.notLineEnd && this.holds("subjectEndOrFinalNewline", position);
      case "lastLineEndOnly":
        return atEnd && !options.notLineEnd;
      case "lineEnd":
        return atEnd ? !options.notLineEnd : text[position] === "\n";
      case "wordBoundary":
        return this.wordBefore(position) !== this.wordAt(position);
      case "notWordBoundary":
        return this.wordBefore(position) === this.wordAt(position);
      case "wordStart":
        return atStart || (!this.wordBefore(position) && this.wordAt(position));
      case "wordEnd":
        return atEnd || (this.wordBefore(position) && !this.wordAt(position));
    }
  }

  private wordAt(position: number): boolean {
    return position < this.text.length && this.wordCharacters.has(codePointAt(this.text, position));
  }

  private wordBefore(position: number): boolean {
    return position > 0 && this.wordAt(previousCharacter(this.text, position));
  }
}
