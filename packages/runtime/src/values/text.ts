import { type CharacterUnit, Clusters, findCrLf, holdsUnusual } from "./clusters.ts";

export type { CharacterUnit };

/** V8 stores most strings with one byte for each unit, and answers this for them without a search. */
const NOT_LATIN = /[^\0-\u02ff]/;
/** Under this length, examining a text afresh is as quick as finding that it continues another. */
const SHORTEST_CONTINUED = 128;

/** `text.length`. Adding "" tells V8 that this is a string, whichever of its many kinds, at no cost. */
export function unitCount(text: string): number {
  // biome-ignore lint/style/useTemplate: a template would call a conversion.
  return (text + "").length;
}

/**
 * `text.charCodeAt(index)`, which V8 stops inlining once it has been called on five kinds of string.
 * The index must lie in the text: after one that does not, V8 would slow down every caller.
 */
export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

/**
 * Measures and cuts strings in LPC characters. Until a world meets its first text with a character of several units,
 * every string in it is plain, and these operations look at none. From then on they look for what the world has met.
 */
export class Characters {
  /** True while each UTF-16 unit of each string in this world is one character. */
  allPlain = true;
  private mayHaveCrLf = false;
  private mayHaveUnusual = false;
  // Loops ask about one or two strings many times. So the last two that a quick look found plain are remembered,
  // and the last two that had to be examined.
  private lastPlain = "";
  private earlierPlain = "";
  private lastExamined: Clusters;
  private earlierExamined: Clusters;
  /** The length of the last long text that was looked into. What `+=` adds to such a text goes to `noteJoined`. */
  watchedLength = -1;
  // To read any of a joined string, V8 first copies all of it. So the parts of one that grows are remembered.
  private joined = "";
  private head = "";
  private tail = "";

  constructor(readonly unit: CharacterUnit) {
    this.lastExamined = new Clusters(unit);
    this.earlierExamined = new Clusters(unit);
  }

  /** Every string that is not made from parts of other LPC strings must pass through here. */
  admit(text: string): string {
    this.mayHaveCrLf ||= this.unit === "grapheme" && String.prototype.includes.call(text, "\r");
    return this.admitApartFromCr(text);
  }

  /** For a text of which only pieces without a CR will become strings. */
  admitApartFromCr(text: string): string {
    this.mayHaveUnusual ||= NOT_LATIN.test(text) && holdsUnusual(text, this.unit);
    if (this.mayHaveCrLf || this.mayHaveUnusual) this.allPlain = false;
    return text;
  }

  noteJoined(joined: string, head: string, tail: string): void {
    this.joined = joined;
    this.head = head;
    this.tail = tail;
  }

  /** `unitAt`, which reads the end of a growing text without making V8 copy it. */
  unitAt(text: string, offset: number): number {
    this.watch(text);
    const inTail = offset - unitCount(this.head);
    return inTail >= 0 && text === this.joined ? unitAt(this.tail, inTail) : unitAt(text, offset);
  }

  /** Whether each UTF-16 unit of this string is one character. */
  isPlain(text: string): boolean {
    return this.allPlain || this.clustersOf(text) === null;
  }

  length(text: string): number {
    const clusters = this.allPlain ? null : this.clustersOf(text);
    return clusters === null ? unitCount(text) : clusters.length;
  }

  /** The characters from `start` up to `end`, which is left out. Neither is negative. */
  slice(text: string, start: number, end = Number.POSITIVE_INFINITY): string {
    if (start >= end) return "";
    const clusters = this.allPlain ? null : this.clustersOf(text);
    if (clusters === null) return String.prototype.slice.call(text, start, end);
    return String.prototype.slice.call(text, clusters.toOffset(start), clusters.toOffset(end));
  }

  /** The UTF-16 offset at which character `index` starts; the text's end for an index past it. */
  toOffset(text: string, index: number): number {
    const clusters = this.allPlain || index === 0 ? null : this.clustersOf(text);
    return clusters === null ? Math.min(index, unitCount(text)) : clusters.toOffset(index);
  }

  /** The index of the character that holds this UTF-16 offset. -1 stays -1. */
  toIndex(text: string, offset: number): number {
    const clusters = this.allPlain || offset <= 0 ? null : this.clustersOf(text);
    return clusters === null ? offset : clusters.toIndex(offset);
  }

  split(text: string): string[] {
    const clusters = this.allPlain ? null : this.clustersOf(text);
    if (clusters === null) return text.split("");
    const characters: string[] = [];
    for (let start = 0; start < text.length; ) {
      const end = clusters.toOffset(characters.length + 1);
      characters.push(text.slice(start, end));
      start = end;
    }
    return characters;
  }

  /** Null for plain text. A hit stores the string again, since V8 compares an equal copy unit by unit. */
  private clustersOf(text: string): Clusters | null {
    if (unitCount(text) < 2) return null;
    if (text === this.lastPlain) this.lastPlain = text;
    else if (text === this.earlierPlain) this.earlierPlain = text;
    else return this.examine(text);
    return null;
  }

  private examine(text: string): Clusters | null {
    const { lastExamined: last, earlierExamined: earlier } = this;
    let clusters = text === last.text ? last : text === earlier.text ? earlier : null;
    if (clusters !== null) clusters.text = text;
    else if (this.mayHaveClusters(this.unseenPartOf(text))) {
      clusters = continues(text, last.text) ? last : earlier;
      if (clusters === last || continues(text, earlier.text)) clusters.readLonger(text);
      else clusters.read(text);
    } else {
      this.earlierPlain = this.lastPlain;
      this.lastPlain = text;
      return null;
    }
    if (clusters === earlier) {
      this.earlierExamined = last;
      this.lastExamined = earlier;
    }
    return clusters.isEmpty ? null : clusters;
  }

  private watch(text: string): void {
    if (unitCount(text) >= SHORTEST_CONTINUED) this.watchedLength = unitCount(text);
  }

  private mayHaveClusters(text: string): boolean {
    return (this.mayHaveUnusual && NOT_LATIN.test(text)) || (this.mayHaveCrLf && findCrLf(text, 0) >= 0);
  }

  /** Only the tail is new if the head was found plain, unless it may complete a CR LF. */
  private unseenPartOf(text: string): string {
    this.watch(text);
    const { joined, head, tail } = this;
    return text === joined && head === this.lastPlain && tail[0] !== "\n" ? tail : text;
  }
}

/** A text that grows at its end is often measured after each step. Comparing a slice is quicker than `startsWith`. */
function continues(text: string, start: string): boolean {
  const size = unitCount(start);
  return size >= SHORTEST_CONTINUED && unitCount(text) > size && String.prototype.slice.call(text, 0, size) === start;
}

/** The int that a character reads as: its first code point, or -1 for a cluster of more than four bytes. */
export function codeOfCharacter(character: string): number {
  return character.length > 1 && utf8Length(character) > 4 ? -1 : (character.codePointAt(0) ?? 0);
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = unitAt(text, offset);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}
