import type { Expectation } from "../generated/ldmud-parser.js";
import { LIMITS } from "../limits.ts";

/** Why the rule that started at `start` failed: the farthest token that any rule reached, and what they wanted there. */
export interface Failure {
  readonly start: number;
  readonly token: number;
  readonly expected: readonly Expectation[];
}

export interface SyntaxFault {
  readonly token: number;
  readonly expected: readonly Expectation[];
  /** The tokens that were skipped for it, the end not included. */
  readonly start: number;
  readonly end: number;
  /** A function starts here, while the one before it is still open. */
  readonly isUnclosedBlock: boolean;
}

const STARTS_A_DECLARATION = new Set(["type", "object", "void", "modifier", "identifier", "class", "struct", "async"]);

/** Decides how much to skip after a syntax error, so that one mistake gives one error. */
export class Recovery {
  readonly faults = new Map<number, SyntaxFault>();
  private readonly kinds: readonly string[];
  private readonly startsLine: (index: number) => boolean;
  /** How many more braces the program opens than it closes. */
  private unclosedBraces = 0;
  private skipEnd = 0;
  private blocksCloseAt = -1;

  constructor(kinds: readonly string[], startsLine: (index: number) => boolean) {
    this.kinds = kinds;
    this.startsLine = startsLine;
    for (const kind of kinds)
      this.unclosedBraces += Number(kind === "{" || kind === "quoted-array") - Number(kind === "}");
  }

  get gaveUp(): boolean {
    return this.faults.size > LIMITS.errors;
  }

  isSkipping(index: number): boolean {
    return index < this.skipEnd;
  }

  closesBlocksAt(index: number): boolean {
    return index === this.blocksCloseAt;
  }

  skipStatement(failure: Failure): boolean {
    const { start } = failure;
    if (start === this.blocksCloseAt) return false;
    if (this.kinds[start] === "end" || (this.unclosedBraces > 0 && this.startsFunction(start))) {
      this.blocksCloseAt = start;
      this.unclosedBraces--;
      // If a skip ran to the end of the file, its error also explains the blocks that are still open.
      if (start !== this.skipEnd || this.kinds[start] !== "end") {
        this.faults.set(start, { token: start, expected: [], start, end: start, isUnclosedBlock: true });
      }
      return false;
    }
    return this.skip(failure, this.endOfStatement(failure));
  }

  skipDeclaration(failure: Failure): boolean {
    if (this.kinds[failure.start] === "end") return false;
    let end = Math.max(this.endOfStatement(failure), failure.start + 1);
    // A function that was closed too early leaves the rest of its body behind.
    if (this.unclosedBraces < 0) end = Math.max(end, this.afterStrayBrace(failure.start));
    return this.skip(failure, end);
  }

  private skip({ start, token, expected }: Failure, end: number): boolean {
    const at = Math.max(start, token);
    this.skipEnd = this.gaveUp ? this.kinds.length - 1 : Math.max(end, start + 1);
    if (!this.faults.has(at) && !this.gaveUp) {
      this.faults.set(at, { token: at, expected: [...expected], start, end: this.skipEnd, isUnclosedBlock: false });
    }
    return true;
  }

  /** The first `;` or closing brace, past the fault, that ends the statement and every block inside it. */
  private endOfStatement({ start, token }: Failure): number {
    const { kinds } = this;
    const open: ("block" | "array")[] = [];
    let forHeaderEnd = -1;
    for (let index = start; index < kinds.length - 1; index++) {
      const kind = kinds[index];
      const isPastFault = index >= token;
      if (index > start && isPastFault && this.startsFunction(index) && (open.length === 0 || this.unclosedBraces > 0))
        return index;
      if (kind === "for" && open.length === 0) forHeaderEnd = this.endOfForHeader(index);
      else if (kind === "{" || kind === "quoted-array")
        open.push(kind === "{" && kinds[index - 1] !== "(" ? "block" : "array");
      else if (kind === ";") {
        while (isPastFault && open.at(-1) === "array") {
          open.pop();
          this.unclosedBraces--;
        }
        if (isPastFault && open.length === 0 && index > forHeaderEnd && !["else", ")"].includes(kinds[index + 1]))
          return index + 1;
      } else if (kind === "}") {
        const closed = open.pop();
        if (!closed && kinds[index + 1] !== ")") return index;
        if (!closed) this.unclosedBraces++;
        const goesOn =
          ["else", ")", ",", ";"].includes(kinds[index + 1]) || (kinds[start] === "do" && kinds[index + 1] === "while");
        if (isPastFault && closed === "block" && open.length === 0 && !goesOn) return index + 1;
      }
    }
    return kinds.length - 1;
  }

  /** The index of the last semicolon in a `for` header, or -1. Those semicolons do not end a statement. */
  private endOfForHeader(start: number): number {
    let last = -1;
    for (let index = start + 1, depth = 0, seen = 0; index < this.kinds.length && seen < 2; index++) {
      const kind = this.kinds[index];
      depth += Number(kind === "(") - Number(kind === ")");
      if (depth <= 0 || kind === "for") break;
      if (kind === ";") {
        last = index;
        seen++;
      }
    }
    return last;
  }

  private afterStrayBrace(start: number): number {
    let depth = 0;
    for (let index = start; index < this.kinds.length - 1; index++) {
      if (index > start && this.startsFunction(index)) return index;
      depth +=
        Number(this.kinds[index] === "{" || this.kinds[index] === "quoted-array") - Number(this.kinds[index] === "}");
      if (depth < 0 && this.startsLine(index)) return index + 1;
    }
    return start;
  }

  /** Whether a function's definition starts here, judged by the first column and by `name(...) {`. */
  private startsFunction(start: number): boolean {
    const { kinds } = this;
    if (!STARTS_A_DECLARATION.has(kinds[start]) || ![";", "}"].includes(kinds[start - 1]) || !this.startsLine(start))
      return false;
    let index = start;
    while (STARTS_A_DECLARATION.has(kinds[index]) || ["*", "|", "<", ">"].includes(kinds[index])) index++;
    if (kinds[index] !== "(" || kinds[index - 1] !== "identifier") return false;
    while (index < kinds.length && ![")", ";", "{"].includes(kinds[index])) index++;
    return kinds[index] === ")" && kinds[index + 1] === "{";
  }
}
