import { BoundedCache, fail, MAX_INT, MIN_INT, type Value } from "@lpcc/runtime";
import { decimalValue, skipDigits, skipSpaces } from "@lpcc/text/format";
import { codePointEnd } from "@lpcc/text/layout";

type Size = number | "*" | undefined;

interface Step {
  /** The letter of a field, or "text". */
  readonly kind: string;
  /** The text to match, or the field's modifiers. */
  readonly text: string;
  readonly max: Size;
  readonly min: Size;
  readonly assigns: boolean;
  readonly counts: boolean;
  /** It does not count unless the text after it matches as well. */
  readonly needsSequel: boolean;
}

const fieldPattern = /((?:[^%]|%%)+)|%([+!~\d*.]*)(.?)/gs;
const noMatch = -1;

function parseSize(text: string | undefined): Size {
  return text === undefined ? undefined : text.includes("*") ? "*" : Number(text);
}

function parseSteps(format: string): Step[] {
  return Array.from(format.matchAll(fieldPattern), ([, text, modifiers = "", letter]) => {
    const [max, min] = modifiers.replace(/[+!~]/g, "").split(".");
    const isOdd = (pattern: RegExp): boolean => (modifiers.match(pattern) ?? []).length % 2 === 1;
    return {
      kind: text === undefined ? letter : "text",
      text: text?.replaceAll("%%", "%") ?? modifiers,
      max: parseSize(max || undefined),
      min: parseSize(min),
      assigns: !isOdd(/[!~]/g),
      counts: !isOdd(/!/g),
      needsSequel: modifiers.includes("+"),
    };
  });
}

/** sscanf. */
export class LdmudScanner {
  private readonly formats = new BoundedCache(parseSteps);

  /** The number of matches, then a value or undefined for each target. `targets` holds the widths for `*`. */
  scan(input: string, format: string, targetCount: number, targets: readonly Value[] = []): (Value | undefined)[] {
    return new Scan(input, this.formats.get(format), targetCount, targets).run();
  }
}

/**
 * The format is matched in stretches, each up to and including a number or up to a `%s`. A `%s` ends where the
 * stretch after it first matches, and is never reconsidered.
 */
class Scan {
  private readonly results: (Value | undefined)[] = [0];
  private matches = 0;
  private nextStep = 0;
  private nextTarget = 0;
  /** The `%s` at which the last stretch ended, if it did at one. */
  private openText: Step | undefined = undefined;
  private max = 0;
  private min = 0;
  private needsSequel = false;
  private textFailed = false;

  constructor(
    private readonly input: string,
    private readonly steps: readonly Step[],
    private readonly targetCount: number,
    private readonly targets: readonly Value[],
  ) {}

  run(): (Value | undefined)[] {
    let position = 0;
    while (position !== noMatch && (this.openText || this.nextStep < this.steps.length)) {
      position = this.openText ? this.takeText(this.openText, position) : this.stretch(position);
    }
    const losesOne = this.needsSequel && this.textFailed && this.matches > 0;
    this.results[0] = losesOne ? this.matches - 1 : this.matches;
    return this.results;
  }

  private takeText(step: Step, start: number): number {
    const { input, max, nextStep } = this;
    const target = this.nextTarget;
    const laterTarget = step.assigns ? target + 1 : target;
    if (start + this.min > input.length || laterTarget > this.targetCount) return noMatch;

    let end = input.length;
    let resume = end;
    this.openText = undefined;
    if (nextStep < this.steps.length) {
      const { kind, text } = this.steps[nextStep];
      for (end = start + this.min; ; end = codePointEnd(input, end)) {
        if (kind === "text") end = input.indexOf(text, end);
        if (end < 0 || end >= input.length) return noMatch;
        this.nextStep = nextStep;
        this.nextTarget = laterTarget;
        resume = this.stretch(end);
        if (resume !== noMatch) break;
      }
      // A plain %d that finds no digit ends the scan, and leaves all the rest to this field.
      if (kind === "d" && text === "" && resume === end) end = input.length;
    }
    if (end - start > max) return noMatch;
    if (step.assigns) this.results[target + 1] = input.slice(start, end);
    if (step.counts) this.matches++;
    return resume;
  }

  private stretch(start: number): number {
    const { input, steps } = this;
    let position = start;
    this.textFailed = false;
    while (this.nextStep < steps.length) {
      const step = steps[this.nextStep++];
      if (step.kind === "text") {
        this.textFailed = !input.startsWith(step.text, position);
        if (this.textFailed) return noMatch;
        position += step.text.length;
        continue;
      }
      this.needsSequel = step.needsSequel;
      this.max = this.size(step.max, Number.POSITIVE_INFINITY);
      this.min = this.size(step.min, step.kind === "s" ? 0 : 1);
      if (Number.isNaN(this.max + this.min)) return noMatch;
      if (step.kind === "s") this.openText = step;
      if (step.kind !== "t") return step.kind === "s" ? position : this.takeNumber(step, position);
      const length = this.runLength(skipSpaces(input, position) - position);
      if (length < this.min) return noMatch;
      position += length;
    }
    return position;
  }

  /** NaN if a `*` finds no int among the targets. */
  private size(size: Size, otherwise: number): number {
    if (size !== "*") return size ?? otherwise;
    const value = this.targets[this.nextTarget++];
    if (typeof value !== "number") return Number.NaN;
    return value < 0 ? otherwise : value;
  }

  private runLength(available: number): number {
    return Math.min(available, Math.max(this.max, this.min));
  }

  private takeNumber({ kind, assigns, counts }: Step, start: number): number {
    const { input } = this;
    if (kind !== "d" && kind !== "D" && kind !== "U") fail(`Bad type : '%${kind}' in sscanf fmt string.`);
    let first = kind === "d" ? skipSpaces(input, start) : start;
    const sign = kind === "U" ? "" : input.charAt(first);
    if (sign === "-" || sign === "+") first++;
    const end = first + this.runLength(skipDigits(input, first) - first);
    if (end - first < this.min && kind !== "d") return noMatch;
    const value = decimalValue(input, first, end, sign === "-");
    if (end - first < this.min || (typeof value === "bigint" && (value > MAX_INT || value < MIN_INT))) {
      this.nextStep = this.steps.length;
      return first;
    }
    if (assigns && this.nextTarget >= this.targetCount) return end;
    if (assigns) this.results[++this.nextTarget] = value;
    if (counts) this.matches++;
    return end;
  }
}
