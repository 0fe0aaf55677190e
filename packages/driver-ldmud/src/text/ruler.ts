import { unitAt, unitCount } from "@lpcc/runtime";
import { clusterEnd, codePointAt, codePointWidth, Ruler } from "@lpcc/text/layout";

/** What follows ESC in a terminal sequence. The 8-bit introducers stand for ESC and a bracket. */
const sequenceTail = /[%[][ -?]*.?|Z.?|.?/suy;
const parameterTail = /[ -?]*.?/suy;
const wideSymbol = /\p{RI}|\ufe0f/u;

function startsSequence(code: number): boolean {
  return code === 0x1b || code === 0x9a || code === 0x9b;
}

class LdmudRuler extends Ruler {
  unitEnd(text: string, start: number): number {
    const code = unitAt(text, start);
    if (code === 0x0d) return start + 1;
    if (!startsSequence(code)) return clusterEnd(text, start);
    const tail = code === 0x1b ? sequenceTail : parameterTail;
    tail.lastIndex = start + 1;
    tail.test(text);
    return tail.lastIndex;
  }

  /** A grapheme is as wide as its widest part. Only control characters, other than tab, have no width. */
  unitWidth(text: string, start: number, end: number): number {
    const code = codePointAt(text, start);
    if (code < 0xa0 && codePointWidth(code) === 0) return code === 0x09 ? 1 : 0;
    if (end - start > 1 && wideSymbol.test(text.slice(start, end))) return 2;
    return Math.max(codePointWidth(code), 1);
  }

  /** The width of the widest line, with a tab stop every eight columns. */
  screenWidth(text: string): number {
    const lineWidth = (line: string): number =>
      line.split("\t").reduce((column, piece) => column + 8 - (column % 8) + this.width(piece), -8);
    return text.split("\n").reduce((widest, line) => Math.max(widest, lineWidth(line)), 0);
  }

  /** Where the longest part from `start` on ends that fits the width and has nothing that it `stopsAt`. */
  fit(text: string, start: number, maxWidth: number, stopsAt?: (unit: number) => boolean): number {
    const takesRuns = !stopsAt?.(0x20);
    let end = start;
    for (let room = maxWidth; end < unitCount(text) && !stopsAt?.(unitAt(text, end)); ) {
      const run = this.commonRun(text, end, takesRuns ? room : 0);
      const next = run.end > end ? run.end : this.unitEnd(text, end);
      const width = run.end > end ? run.width : this.unitWidth(text, end, next);
      if (width > room || (room === 0 && stopsAt)) break;
      room -= width;
      end = next;
    }
    return end;
  }
}

export const ruler = new LdmudRuler();
