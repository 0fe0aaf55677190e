import type { Pattern } from "@lpcc/regexp";
import { refuse } from "./failure.ts";
import type { EditorSession } from "./session.ts";
import { EditorSetting } from "./style.ts";

export interface LineRange {
  readonly from: number;
  readonly to: number;
}

/** One command as typed. Making it reads the addresses at its start; the command then reads the rest. */
export class CommandLine {
  /** How many addresses were given: 0, 1 or 2. Those left out are the current line. */
  readonly addressCount: number;
  readonly from: number;
  readonly to: number;

  constructor(
    private readonly session: EditorSession,
    public rest: string,
    readonly isGlobal = false,
  ) {
    const addresses = this.addresses().slice(-2);
    this.addressCount = addresses.length;
    this.from = addresses[0] ?? session.buffer.current;
    this.to = addresses[1] ?? this.from;
  }

  /** Consumes what an expression that is anchored with ^ matches. */
  read(expression: RegExp): string | undefined {
    const found = expression.exec(this.rest)?.[0];
    if (found !== undefined) this.rest = this.rest.slice(found.length);
    return found;
  }

  skipBlanks(): void {
    this.read(/^[ \t]+/);
  }

  expectEnd(): void {
    if (this.rest !== "") refuse("syntax");
  }

  expectAtMost(addresses: 0 | 1): void {
    if (this.addressCount > addresses) refuse(addresses === 0 ? "addressNotAllowed" : "rangeNotAllowed");
  }

  /** The lines that were named, or else these. */
  range(from = this.from, to = from): LineRange {
    const range = this.addressCount > 0 ? { from: this.from, to: this.to } : { from, to };
    return range.from <= 0 || range.from > range.to ? refuse("badRange") : range;
  }

  /** The text up to an unescaped delimiter or the line's end, with its backslashes. The delimiter is consumed. */
  delimited(delimiter: string): string {
    let end = 0;
    while (end < this.rest.length && this.rest[end] !== delimiter) end += this.rest[end] === "\\" ? 2 : 1;
    const text = this.rest.slice(0, end);
    this.rest = this.rest.slice(end + 1);
    return text;
  }

  /** Reads a pattern after its opening delimiter. An empty one stands for the last. */
  pattern(delimiter: string): Pattern | undefined {
    const { session } = this;
    const source = this.delimited(delimiter);
    if (source !== "") session.lastPattern = session.host.compile(source, session.has(EditorSetting.excompatible));
    return session.lastPattern;
  }

  /** A line number with its offsets, which may lie past the end. Undefined if none stands here. */
  address(): number | undefined {
    let number = this.term() ?? (/^[+-]/.test(this.rest) ? this.session.buffer.current : undefined);
    if (number === undefined) return undefined;
    for (let sign = this.read(/^[ \t]*[+-]/); sign; sign = this.read(/^[ \t]*[+-]/)) {
      const offset = this.term() ?? 1;
      number += sign.endsWith("+") ? offset : -offset;
      if (this.session.style.clampsAddresses && sign.endsWith("-")) number = Math.max(number, 1);
    }
    this.skipBlanks();
    return number < 0 ? refuse("badLine") : number;
  }

  private addresses(): number[] {
    const { buffer, style } = this.session;
    const found: number[] = [];
    for (let number = this.address(); number !== undefined; number = this.address()) {
      if (number > buffer.last && !style.clampsAddresses) refuse("badLine");
      found.push(Math.min(number, buffer.last));
      const separator = this.read(/^[,;]/);
      if (!separator) break;
      if (separator === ";") buffer.current = Math.min(number, buffer.last);
    }
    return found;
  }

  private term(): number | undefined {
    const { buffer, marks } = this.session;
    this.skipBlanks();
    const token = this.read(/^(?:\d+|[.$/?'])/);
    switch (token) {
      case undefined:
        return undefined;
      case ".":
        return buffer.current;
      case "$":
        return buffer.last;
      case "'":
        return marks.get(this.read(/^[a-z]/) ?? refuse("badMark")) ?? 0;
      case "/":
      case "?":
        return this.search(this.pattern(token) ?? refuse("failed"), token === "/" ? 1 : -1);
      default:
        return Number(token);
    }
  }

  private search(pattern: Pattern, direction: number): number {
    const { buffer, style } = this.session;
    const start = buffer.current;
    buffer.current = buffer.around(start, direction);
    for (let distance = 1; distance <= buffer.last; distance++) {
      const number = buffer.around(start, distance * direction);
      if (pattern.test(buffer.textAt(number))) return number;
    }
    if (style.failedSearchStays) buffer.current = start;
    return refuse("searchFailed");
  }
}
