import {
  asciiWordCharacters,
  budgetOf,
  type MatchBudget,
  Pattern,
  PatternSyntaxError,
  parsePcre,
  parseTraditional,
  type TraditionalSyntax,
} from "@lpcc/regexp";
import { BoundedCache, fail, type World } from "@lpcc/runtime";

const traditionalSyntax: TraditionalSyntax = {
  quantifiers: "*+?",
  escapedOperators: "<>",
  maxGroups: 9,
  wordCharacters: asciiWordCharacters,
  messages: {
    emptyOperand: "*+ operand could be empty",
    nestedQuantifier: "nested *?+",
    strayBracket: "unexpected ]",
    braces: "sorry, unimplemented operator",
    finalBackslash: "Regular expression cannot end with '\\'.  Use \"\\\\\".",
  },
};

/** Each option's flag in the pcre efuns, and its bit in PCRE's own numbering, by which pcre_cache() names it. */
const pcreOptions = [
  { name: "ignoreCase", flag: 1 << 16, bit: 0x1 },
  { name: "multiline", flag: 1 << 17, bit: 0x2 },
  { name: "dotAll", flag: 1 << 18, bit: 0x4 },
  { name: "ungreedy", flag: 1 << 19, bit: 0x200 },
  { name: "extended", flag: 1 << 20, bit: 0x8 },
] as const;
const compileFlags = 0x1f << 16;
const utf8Bit = 0x800;

const orFail = (pattern: Pattern | string): Pattern => (typeof pattern === "string" ? fail(pattern) : pattern);

/** Compiles and caches regular expressions. */
export class FluffosPatterns {
  private readonly budget: MatchBudget;
  private readonly traditionalCache = new BoundedCache((source) => orFail(this.tryTraditional(source, false)));
  private readonly pcreCaches = new Map<number, BoundedCache<Pattern>>();

  constructor(world: World) {
    this.budget = budgetOf(world);
  }

  traditional(source: string): Pattern {
    return this.traditionalCache.get(source);
  }

  /** Gives a message in place of a pattern that is wrong. */
  tryTraditional(source: string, escapedGroups: boolean): Pattern | string {
    const pattern = Pattern.compile(() => parseTraditional(source, traditionalSyntax, escapedGroups), this.budget);
    return pattern instanceof PatternSyntaxError ? pattern.message : pattern;
  }

  pcre(source: string, flags: number): Pattern {
    let cache = this.pcreCaches.get(flags & compileFlags);
    if (!cache) {
      cache = new BoundedCache((text) => orFail(this.tryPcre(text, flags)));
      this.pcreCaches.set(flags & compileFlags, cache);
    }
    return cache.get(source);
  }

  /** Each cached PCRE pattern with its options, and its number of steps. */
  describePcreCache(): [string, number][] {
    return [...this.pcreCaches].flatMap(([flags, cache]) => {
      const bits = pcreOptions.reduce((sum, { flag, bit }) => (flags & flag ? sum | bit : sum), utf8Bit);
      return Array.from(cache.entries(), ([source, { stepCount }]): [string, number] => [
        `${source}|0x${bits.toString(16)}`,
        stepCount,
      ]);
    });
  }

  tryPcre(source: string, flags: number): Pattern | string {
    const options = Object.fromEntries(pcreOptions.map(({ name, flag }) => [name, (flags & flag) !== 0]));
    const pattern = Pattern.compile(() => parsePcre(source, options), this.budget);
    if (pattern instanceof Pattern) return pattern;
    return `PCRE compilation failed at offset ${pattern.offset}: ${pattern.message}`;
  }
}
