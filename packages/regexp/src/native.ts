import { openingRun, searchBound } from "./backtracking.ts";
import { type CharacterClass, escaped } from "./character-set.ts";
import { type Anchor, canBeEmpty, type PatternNode, type PatternTree } from "./tree.ts";

/** Nothing can interrupt V8, so one search may take only this many steps, which is some tens of milliseconds. */
const MOST_STEPS = 2 ** 25;
/** A longer subject could overflow the stack on which V8 notes its ways back. */
const MOST_LENGTH_BITS = 19;
/** V8 takes long to compile a large pattern, and up to a millisecond for each Unicode property in it. */
const LONGEST_SOURCE = 20_000;
const MOST_PROPERTIES = 64;

/** Undefined for a pattern that JavaScript lacks a feature for, or would match by other rules. */
export function translate(tree: PatternTree): { readonly source: string; readonly properties: number } | undefined {
  const source = new Translation(tree).source();
  if (source === undefined || source.length > LONGEST_SOURCE) return undefined;
  const properties = source.match(/\\p\{/gi)?.length ?? 0;
  return properties <= MOST_PROPERTIES ? { source, properties } : undefined;
}

/** A pattern as a JavaScript `RegExp`, which V8 compiles to machine code. */
export class NativePattern {
  private readonly searching: RegExp;
  private readonly sticky: RegExp;
  private readonly run: CharacterClass | undefined;
  /** The most steps for a subject whose length has so many bits. It ends where they would be too many. */
  private readonly stepsByLength: readonly number[];

  constructor(source: string, root: PatternNode) {
    this.run = openingRun(root);
    this.searching = new RegExp(this.run ? `(?<!${this.run.source()})${source}` : source, "gv");
    this.sticky = new RegExp(source, "yv");
    const bound = searchBound(root);
    const steps = Array.from({ length: MOST_LENGTH_BITS + 1 }, (_, bits) => bound(2 ** bits - 1));
    this.stepsByLength = steps.filter((count) => count <= MOST_STEPS);
  }

  /** The most that a search through so many characters takes, or undefined if that may be too much. */
  mostSteps(length: number): number | undefined {
    const bits = 32 - Math.clz32(length);
    return bits < this.stepsByLength.length ? this.stepsByLength[bits] : undefined;
  }

  expression(isAnchored: boolean, from: number): RegExp {
    const expression = isAnchored ? this.sticky : this.searching;
    expression.lastIndex = from;
    return expression;
  }

  find(text: string, from: number, isAnchored: boolean): RegExpExecArray | null {
    // The search passes over the middle of an opening run, but `from` may lie there.
    const found = isAnchored || (this.run && from > 0) ? this.expression(true, from).exec(text) : null;
    return found ?? (isAnchored ? null : this.expression(false, from).exec(text));
  }
}

/** A choice or a repeat may have rounds in which a group takes no part. */
type Place = "once" | "in every round" | "in some rounds";

class Translation {
  private groupCount = 0;
  private isExact = true;

  constructor(private readonly tree: PatternTree) {}

  source(): string | undefined {
    const { root } = this.tree;
    const source = this.translate(root, "once");
    // V8 also tries to match between the two halves of a character, where an empty match would succeed.
    const notInCharacter = canBeEmpty(root) ? `(?=[\\0-\\u{10ffff}]|$)` : "";
    return this.isExact ? notInCharacter + source : undefined;
  }

  private translate(node: PatternNode, place: Place): string {
    const optional = place === "once" ? place : "in some rounds";
    switch (node.kind) {
      case "character":
        return escaped(node.code);
      case "set":
        return node.set.members.source();
      case "anchor":
        return this.anchor(node.anchor);
      case "sequence":
        return node.items.map((item) => this.translate(item, place)).join("");
      case "choice":
        return `(?:${node.options.map((option) => this.translate(option, optional)).join("|")})`;
      case "group":
        // JavaScript clears a group in each round, where PCRE keeps what it captured in an earlier one.
        if (node.index !== ++this.groupCount || place === "in some rounds") return this.refuse();
        return `(${this.translate(node.body, place)})`;
      case "look":
        return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${this.translate(node.body, "in some rounds")})`;
      case "repeat": {
        const { body, min, max, greed } = node;
        // JavaScript rejects a round that matches nothing, where PCRE takes it as the last.
        if (greed === "possessive" || canBeEmpty(body)) return this.refuse();
        const outer = min === 0 ? optional : place;
        const round = this.translate(body, outer === "once" && max > 1 ? "in every round" : outer);
        return `(?:${round}){${min},${Number.isFinite(max) ? max : ""}}${greed === "lazy" ? "?" : ""}`;
      }
      default:
        return this.refuse();
    }
  }

  private anchor(anchor: Anchor): string {
    const word = this.tree.wordCharacters.members.source();
    const [wordStart, wordEnd] = [`(?<!${word})(?=${word})`, `(?<=${word})(?!${word})`];
    switch (anchor) {
      case "subjectStart":
      case "firstLineStart":
        return "^";
      case "subjectEnd":
      case "lastLineEndOnly":
        return "$";
      case "subjectEndOrFinalNewline":
      case "lastLineEnd":
        return "(?=\\n?$)";
      case "lineStart":
        return "(?:^|(?<=\\n)(?!$))";
      case "lineEnd":
        return "(?=\\n|$)";
      case "wordBoundary":
        return `(?:${wordStart}|${wordEnd})`;
      case "notWordBoundary":
        return `(?!${wordStart}|${wordEnd})`;
      // A lookahead is never entered again, so it counts as one way to match even if both of its options hold.
      case "wordStart":
        return `(?=^|${wordStart})`;
      case "wordEnd":
        return `(?=$|${wordEnd})`;
      case "searchStart":
        return this.refuse();
    }
  }

  private refuse(): string {
    this.isExact = false;
    return "";
  }
}
