// A cluster is an LPC character of more than one UTF-16 unit. Most texts have none, and the rest have few.
import { BoundedCache } from "./bounded-cache.ts";

export type CharacterUnit = "code-point" | "grapheme";

const SURROGATE = /[\ud800-\udfff]/;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;
/** All but the commonest scripts and symbols, which never join. It is far quicker to search for than `joining`. */
const UNCOMMON =
  /[^\0-\u02ff\u0370-\u0482\u2010-\u2027\u2100-\u2bff\u3000-\u3029\u3041-\u3096\u309b-\u9fff\uac00-\ud7a3\uff00-\uff9d]/g;
/** Characters that take two units, or may join a neighbour. Any two others are two graphemes, except CR LF. */
const JOINING = String.raw`\p{M}\p{Cf}\u{10000}-\u{10ffff}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f`;
const LONE_PAIR = String.raw`(?=[^\0-\uffff])[\p{ExtPict}\p{Ideographic}](?<!\p{M})`;
const SEGMENTING_WINDOW = 256;
/** V8 copies a slice of this length. A longer one would keep its whole text in memory. */
const LONGEST_REMEMBERED = 12;

/** These take milliseconds to make, and most games never need them. */
function createGraphemeTools() {
  const segmenter = new Intl.Segmenter();
  const startsIn = (text: string): number[] => Array.from(segmenter.segment(text), ({ index }) => index);
  return {
    startsIn,
    recentStarts: new BoundedCache(startsIn),
    /** An emoji or a rare ideograph that nothing is attached to. */
    lonePair: new RegExp(`${LONE_PAIR}(?=[^${JOINING}]|${LONE_PAIR}|$)`, "uy"),
    twoApart: new RegExp(`(?!\\r\\n)[^${JOINING}]{2}`, "gu"),
  };
}

let graphemeTools: ReturnType<typeof createGraphemeTools> | undefined;
let joining: RegExp | undefined;

/** Where the next match of a global pattern ends, or -1. */
function endOfNext(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Whether the text holds a cluster, or a character that may become part of one. CR LF does not count. */
export function holdsUnusual(text: string, unit: CharacterUnit): boolean {
  return unit === "grapheme" ? findUnusual(text, 0) >= 0 : SURROGATE.test(text);
}

/** The offset of the next character of `JOINING`, or -1. */
function findUnusual(text: string, from: number): number {
  const uncommonEnd = endOfNext(UNCOMMON, text, from);
  if (uncommonEnd < 0) return -1;
  joining ??= new RegExp(`[${JOINING}]`, "gu");
  const end = endOfNext(joining, text, uncommonEnd - 1);
  return end < 0 ? -1 : end - ((text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1);
}

export function findCrLf(text: string, from: number): number {
  return String.prototype.indexOf.call(text, "\r\n", from);
}

/** The position of the last item that is at most `value`, in a rising list that starts with 0. */
function lastAtMost(list: readonly number[], value: number): number {
  let low = 0;
  let high = list.length - 1;
  if (list[high] <= value) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Where the clusters of one text lie. Between them, each unit is one character. */
export class Clusters {
  text = "";
  /** The length of the text, in characters. */
  length = 0;
  /** The offset at the start of the text and after each cluster, and the index of the character there. */
  private readonly offsets = [0];
  private readonly indexes = [0];

  constructor(private readonly unit: CharacterUnit) {}

  get isEmpty(): boolean {
    return this.offsets.length === 1;
  }

  toOffset(index: number): number {
    if (index >= this.length) return this.text.length;
    const before = lastAtMost(this.indexes, index);
    return this.offsets[before] + index - this.indexes[before];
  }

  toIndex(offset: number): number {
    const { offsets, indexes } = this;
    const before = lastAtMost(offsets, offset);
    const index = indexes[before] + offset - offsets[before];
    return before + 1 < indexes.length ? Math.min(index, indexes[before + 1] - 1) : index;
  }

  /** Goes over to a text that starts with the present one. What was added may join the last two characters. */
  readLonger(text: string): void {
    this.read(text, this.toOffset(Math.max(this.length - 2, 0)));
  }

  /** Goes over to another text, which has the same characters up to the offset `from`. */
  read(text: string, from = 0): void {
    // A stack overflow on the way must not leave half a list that passes for a text's.
    this.text = "";
    const { offsets, indexes } = this;
    while (offsets[offsets.length - 1] > from) {
      offsets.pop();
      indexes.pop();
    }
    if (this.unit === "grapheme") this.addGraphemes(text, from);
    else this.addPairs(text, from);
    this.length = this.toIndex(text.length);
    this.text = text;
  }

  private add(start: number, end: number): void {
    if (end - start < 2) return;
    const { offsets, indexes } = this;
    const last = offsets.length - 1;
    indexes[last + 1] = indexes[last] + start - offsets[last] + 1;
    offsets[last + 1] = end;
  }

  private addPairs(text: string, from: number): void {
    for (let end = endOfNext(SURROGATE_PAIR, text, from); end >= 0; end = endOfNext(SURROGATE_PAIR, text, end)) {
      this.add(end - 2, end);
    }
  }

  private addGraphemes(text: string, from: number): void {
    let lineEnd = findCrLf(text, from);
    let unusual = findUnusual(text, from);
    for (let done = from; lineEnd >= 0 || unusual >= 0; ) {
      if (lineEnd >= 0 && (unusual < 0 || lineEnd < unusual)) {
        done = lineEnd + 2;
        this.add(lineEnd, done);
      } else done = this.addAround(text, unusual, done);
      if (lineEnd >= 0 && lineEnd < done) lineEnd = findCrLf(text, done);
      if (unusual >= 0 && unusual < done) unusual = findUnusual(text, done);
    }
  }

  /** Segments from the character before an unusual one up to the next sure boundary, and gives that boundary. */
  private addAround(text: string, unusual: number, done: number): number {
    graphemeTools ??= createGraphemeTools();
    const { lonePair, twoApart, recentStarts, startsIn } = graphemeTools;
    if (endOfNext(lonePair, text, unusual) >= 0) {
      this.add(unusual, unusual + 2);
      return unusual + 2;
    }
    const pairEnd = endOfNext(twoApart, text, unusual);
    const end = pairEnd < 0 ? text.length : pairEnd - 1;
    // Node 20 copies the whole text for each segment, so a long stretch is segmented a window at a time.
    for (let from = Math.max(unusual - 1, done), size = SEGMENTING_WINDOW; ; ) {
      const window = text.slice(from, Math.min(from + size, end));
      const starts = window.length <= LONGEST_REMEMBERED ? recentStarts.get(window) : startsIn(window);
      const isLast = from + size >= end;
      // The window may cut a character in two, which makes its last two segments unsure.
      const sure = isLast ? starts.length : starts.length - 2;
      for (let at = 0; at < sure; at++) this.add(from + starts[at], from + (starts.at(at + 1) ?? window.length));
      if (isLast) return end;
      if (sure > 0) from += starts[sure];
      size = sure > 0 ? SEGMENTING_WINDOW : size * 2;
    }
  }
}
