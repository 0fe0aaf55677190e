import type { SourceFile } from "../source/source-file.ts";
import { endOfLine } from "./characters.ts";
import { type DirectiveText, readDirective } from "./directive.ts";
import type { Lexicon } from "./lexicon.ts";
import { scanToDirective, startsDirective } from "./scanner.ts";
import type { Token } from "./token.ts";

/** The code between two directives. */
export interface Chunk {
  readonly tokens: readonly Token[];
  readonly directive: Directive | undefined;
}

export interface Directive extends DirectiveText {
  readonly offset: number;
  following: Chunk | undefined;
  /** For a conditional: its next `#elif`, `#else` or `#endif`. Null if there is none. */
  nextBranch: Directive | null | undefined;
}

const OPENS_CONDITIONAL = new Set(["if", "ifdef", "ifndef"]);

/**
 * A file as a chain of chunks and directives, each made when first needed and then kept. A header is thus
 * scanned once per build, and skipping an inactive region again is one step. The chain cannot be made ahead:
 * in an inactive region the drivers see neither comments nor strings, only lines that start with `#`.
 */
export class LexedFile {
  readonly source: SourceFile;
  readonly lexicon: Lexicon;
  readonly holdsNul: boolean;
  private readonly directives = new Map<number, Directive>();
  private start: Chunk | undefined;
  private lineStarts: number[] | undefined;

  constructor(source: SourceFile, lexicon: Lexicon) {
    this.source = source;
    this.lexicon = lexicon;
    this.holdsNul = source.text.includes("\0");
  }

  firstChunk(): Chunk {
    this.start ??= this.chunkAt(0);
    return this.start;
  }

  chunkAfter(directive: Directive): Chunk {
    directive.following ??= this.chunkAt(directive.end);
    return directive.following;
  }

  branchAfter(directive: Directive): Directive | null {
    if (directive.nextBranch === undefined) directive.nextBranch = this.findBranch(directive.end);
    return directive.nextBranch;
  }

  /** Counted from 0. */
  lineIndexAt(offset: number): number {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOfLine(index: number): number {
    return this.starts()[index];
  }

  endOfLineAt(offset: number): number {
    return (this.starts()[this.lineIndexAt(offset) + 1] ?? this.source.text.length + 1) - 1;
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      const { text } = this.source;
      this.lineStarts = [0];
      for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) this.lineStarts.push(end + 1);
    }
    return this.lineStarts;
  }

  private chunkAt(offset: number): Chunk {
    const { text } = this.source;
    const { tokens, end } = scanToDirective(text, offset, this.lexicon);
    return { tokens, directive: end < text.length ? this.directiveAt(end) : undefined };
  }

  private directiveAt(offset: number): Directive {
    let directive = this.directives.get(offset);
    if (!directive) {
      const { name, operand, end, endsInComment } = readDirective(this.source.text, offset, this.lexicon.traits);
      directive = { name, operand, end, endsInComment, offset, following: undefined, nextBranch: undefined };
      this.directives.set(offset, directive);
    }
    return directive;
  }

  private findBranch(from: number): Directive | null {
    const { text } = this.source;
    const { traits } = this.lexicon;
    let depth = 0;
    for (let offset = text.indexOf("#", from); offset >= 0; ) {
      let resume = endOfLine(text, offset);
      if (startsDirective(text, offset, traits)) {
        const directive = this.directiveAt(offset);
        const { name } = directive;
        if (depth === 0 && (name === "endif" || name === "else" || name === "elif")) return directive;
        if (OPENS_CONDITIONAL.has(name)) depth++;
        else if (name === "endif") depth--;
        if (traits.continuesLines === "code") resume = directive.end;
      }
      offset = text.indexOf("#", resume);
    }
    return null;
  }
}
