import { BoundedCache, Float, fail, type Int, MAX_INT, MIN_INT, narrowInt, type Value } from "@lpcc/runtime";
import { decimalValue, skipDigits, skipSpaces } from "@lpcc/text/format";
import type { FluffosPatterns } from "./patterns.ts";

interface Step {
  readonly kind: "text" | "percent" | "s" | "d" | "x" | "f" | "regexp" | "fault";
  /** The text to match, the regular expression, or the error. */
  readonly text: string;
  readonly assigns: boolean;
}

const hexadecimal = /[ \t-\r]*([+-]?)(?:0x(?=[\da-f]))?([\da-f]+)/iy;
const real = /[ \t-\r]*([+-]?)(?:(0x[\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(inf(?:inity)?)|nan)/iy;
/** Where a %s ends that comes right before a field of this kind. */
const fieldStarts: Partial<Record<Step["kind"], RegExp>> = { d: /\d/g, f: /\.?\d/g, x: /0x[\da-f]/gi, percent: /%/g };

function parseSteps(format: string): Step[] {
  const steps: Step[] = [];
  const add = (kind: Step["kind"], text: string, assigns = false): number => steps.push({ kind, text, assigns });
  for (let position = 0; position < format.length; ) {
    const [token, skip, letter] = /^[^%]+|^%(\*?)(.?)/s.exec(format.slice(position)) ?? [""];
    position += token.length;
    if (letter === undefined) add("text", token);
    else if (token === "%%") add("percent", "%");
    else if (letter === "s" || letter === "d" || letter === "x" || letter === "f") add(letter, "", !skip);
    else if (letter === "") add("fault", "Format string cannot end in '%' in sscanf()");
    else if (letter !== "(") add("fault", `Bad type : '%${letter}' in sscanf() format string`);
    else {
      const end = closingParenthesis(format, position);
      if (end < format.length) add("regexp", format.slice(position, end), !skip);
      else add("fault", `Bad regexp format: '%${format.slice(position)}' in sscanf format string`);
      position = end + 1;
    }
  }
  return steps;
}

function closingParenthesis(format: string, start: number): number {
  let position = start;
  for (let depth = 1; position < format.length; position++) {
    if (format[position] === "\\") position++;
    else if (format[position] === "(") depth++;
    else if (format[position] === ")" && --depth === 0) break;
  }
  return position;
}

function saturate(value: Int): Int {
  return typeof value === "number" ? value : narrowInt(value > MAX_INT ? MAX_INT : value < MIN_INT ? MIN_INT : value);
}

/** sscanf. */
export class FluffosScanner {
  private readonly formats = new BoundedCache(parseSteps);

  constructor(private readonly patterns: FluffosPatterns) {}

  /** The number of matches, followed by the values for the targets. */
  scan(input: string, format: string, targetCount: number): Value[] {
    return new Scan(input, targetCount, this.patterns).run(this.formats.get(format));
  }
}

class Scan {
  private readonly results: Value[] = [0];
  private matches = 0;
  private position = 0;

  constructor(
    private readonly input: string,
    private readonly targetCount: number,
    private readonly patterns: FluffosPatterns,
  ) {}

  run(steps: readonly Step[]): Value[] {
    let index = 0;
    while (index < steps.length && this.take(steps[index], steps[index + 1])) index++;
    // What is left goes to a spare target.
    if (index === steps.length && this.position < this.input.length && this.results.length <= this.targetCount) {
      this.results.push(this.input.slice(this.position));
      this.matches++;
    }
    this.results[0] = this.matches;
    return this.results;
  }

  private take(step: Step, next: Step | undefined): boolean {
    const { input, position } = this;
    if (step.assigns && this.results.length > this.targetCount) fail("Too few arguments to sscanf()");
    switch (step.kind) {
      case "text":
      case "percent":
        this.position += step.text.length;
        return input.startsWith(step.text, position);
      case "s":
        return next ? this.takeUpTo(step, next) : this.found(step, input.slice(position), input.length);
      case "d": {
        const start = skipSpaces(input, position);
        const sign = input[start];
        const digits = sign === "-" || sign === "+" ? start + 1 : start;
        const end = skipDigits(input, digits);
        return end > digits && this.found(step, saturate(decimalValue(input, digits, end, sign === "-")), end);
      }
      case "x": {
        const [, sign, digits] = this.read(hexadecimal);
        if (digits === undefined) return false;
        return this.found(step, saturate(BigInt(`0x${digits}`) * (sign === "-" ? -1n : 1n)), hexadecimal.lastIndex);
      }
      case "f": {
        const [, sign, hex, decimal, infinity] = this.read(real);
        const size = infinity ? Number.POSITIVE_INFINITY : Number(hex ?? decimal);
        return sign !== undefined && this.found(step, new Float(sign === "-" ? -size : size), real.lastIndex);
      }
      case "regexp": {
        const match = this.patterns.traditional(step.text).find(input.slice(position), 0, { anchored: true });
        return match !== undefined && this.found(step, match.text, position + match.end);
      }
      case "fault":
        return fail(step.text);
    }
  }

  /** Before a field, a %s takes all that is left if the field is not there. Before text it then fails. */
  private takeUpTo(step: Step, next: Step): boolean {
    const { input, position } = this;
    if (next.kind === "text") {
      const end = input.indexOf(next.text, position);
      return end >= 0 && this.found(step, input.slice(position, end), end);
    }
    if (next.kind === "fault") fail(next.text);
    if (this.results.length + Number(step.assigns) + Number(next.assigns) > this.targetCount + 1) {
      fail("Too few arguments to sscanf().");
    }
    if (next.kind === "s") fail("Illegal to have 2 adjacent %s's in format string in sscanf()");
    const rest = input.slice(position);
    const start = fieldStarts[next.kind];
    const length = start ? rest.search(start) : (this.patterns.traditional(next.text).find(rest)?.start ?? -1);
    if (length >= 0) return this.found(step, rest.slice(0, length), position + length);
    this.found(step, rest, input.length);
    if (next.kind === "percent") this.matches--;
    return false;
  }

  private read(expression: RegExp): readonly (string | undefined)[] {
    expression.lastIndex = this.position;
    return expression.exec(this.input) ?? [];
  }

  private found(step: Step, value: Value, end: number): true {
    if (step.assigns) this.results.push(value);
    this.matches++;
    this.position = end;
    return true;
  }
}
