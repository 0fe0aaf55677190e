export type CharacterUnit = "code-point" | "grapheme";

/** Text that may hold a character of more than one UTF-16 unit, or join its neighbour into one. */
const MAY_CLUSTER: Record<CharacterUnit, RegExp> = {
  "code-point": /[\ud800-\udfff]/,
  grapheme: /[\r\p{M}\p{Cf}\u{10000}-\u{10ffff}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]/u,
};
/** A quick first test, which nearly every string fails. */
const MAY_CLUSTER_WITHIN = /\r|[^\0-\u02ff]/;
const NOT_LATIN = /[^\0-\u02ff]/;
const CARRIAGE_RETURN_LINE_FEED = "\r\n";
const SEGMENTING_WINDOW = 256;

/** `text.length`. Adding "" tells V8 that this is a string, whichever of its many kinds, at no cost. */
export function unitCount(text: string): number {
  // biome-ignore lint/style/useTemplate: a template would call a conversion.
  return (text + "").length;
}

/**
 * Measures and cuts strings in LPC characters. Until a world meets its first text with a character of several units,
 * every string in it is plain, and these operations look at none.
 */
export class Characters {
  /** True while each UTF-16 unit of each string in this world is one character. */
  allPlain = true;
  private readonly mayCluster: RegExp;
  private segmenter: Intl.Segmenter | undefined;
  private lastText = "";
  private lastStarts: number[] | null = null;

  constructor(readonly unit: CharacterUnit) {
    this.mayCluster = MAY_CLUSTER[unit];
  }

  /** Every string that is not made from parts of other LPC strings must pass through here. */
  admit(text: string): string {
    if (this.allPlain && this.mayCluster.test(text)) this.allPlain = false;
    return text;
  }

  /** Whether each UTF-16 unit of this string is one character. */
  isPlain(text: string): boolean {
    return this.allPlain || this.starts(text) === null;
  }

  length(text: string): number {
    if (this.allPlain) return unitCount(text);
    const starts = this.starts(text);
    return starts === null ? text.length : starts.length - 1;
  }

  /** The characters from `start` up to `end`, which is left out. Neither is negative. */
  slice(text: string, start: number, end = Number.POSITIVE_INFINITY): string {
    if (start >= end) return "";
    if (this.allPlain) return text.slice(start, end);
    return text.slice(this.toOffset(text, start), this.toOffset(text, end));
  }

  /** The UTF-16 offset at which character `index` starts; the text's end for an index past it. */
  toOffset(text: string, index: number): number {
    const starts = this.allPlain ? null : this.starts(text);
    return starts === null ? Math.min(index, text.length) : starts[Math.min(index, starts.length - 1)];
  }

  /** The index of the character that holds this UTF-16 offset. -1 stays -1. */
  toIndex(text: string, offset: number): number {
    const starts = this.allPlain || offset <= 0 ? null : this.starts(text);
    return starts === null ? offset : starts.findLastIndex((start) => start <= offset);
  }

  split(text: string): string[] {
    const starts = this.allPlain ? null : this.starts(text);
    return starts === null ? text.split("") : starts.slice(1).map((end, index) => text.slice(starts[index], end));
  }

  /** The offset of each character, then the text's length; null for plain text. Loops ask about one string often. */
  private starts(text: string): number[] | null {
    if (text !== this.lastText) {
      this.lastText = text;
      this.lastStarts = this.findStarts(text);
    }
    return this.lastStarts;
  }

  private findStarts(text: string): number[] | null {
    if (!MAY_CLUSTER_WITHIN.test(text)) return null;
    const byGrapheme = this.unit === "grapheme";
    const isLatin = !NOT_LATIN.test(text);
    if (isLatin ? !byGrapheme || !text.includes(CARRIAGE_RETURN_LINE_FEED) : !this.mayCluster.test(text)) return null;
    const starts: number[] = [];
    if (byGrapheme && !isLatin) {
      this.addGraphemeStarts(text, starts);
    } else {
      for (let offset = 0; offset < text.length; offset++) {
        starts.push(offset);
        if (byGrapheme ? text.startsWith(CARRIAGE_RETURN_LINE_FEED, offset) : (text.codePointAt(offset) ?? 0) > 0xffff)
          offset++;
      }
    }
    if (starts.length === text.length) return null;
    starts.push(text.length);
    return starts;
  }

  /** Node 20 copies the whole text for each segment, so a long text is segmented a window at a time. */
  private addGraphemeStarts(text: string, starts: number[]): void {
    this.segmenter ??= new Intl.Segmenter();
    for (let from = 0, size = SEGMENTING_WINDOW; ; ) {
      const found = Array.from(this.segmenter.segment(text.slice(from, from + size)), ({ index }) => from + index);
      const isLast = from + size >= text.length;
      // The window may cut a character in two, which makes its last two segments unsure.
      const sure = isLast ? found.length : found.length - 2;
      for (let index = 0; index < sure; index++) starts.push(found[index]);
      if (isLast) return;
      if (sure > 0) from = found[sure];
      size = sure > 0 ? SEGMENTING_WINDOW : size * 2;
    }
  }
}

/** The int that a character reads as: its first code point, or -1 for a cluster of more than four bytes. */
export function codeOfCharacter(character: string): number {
  return character.length > 1 && utf8Length(character) > 4 ? -1 : (character.codePointAt(0) ?? 0);
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}
