import * as flags from "@lpcc/dialects/ldmud";
import {
  budgetOf,
  type MatchBudget,
  Pattern,
  type PatternTree,
  parsePcre,
  parseTraditional,
  type SearchOptions,
  type TraditionalSyntax,
  unicodeWordCharacters,
} from "@lpcc/regexp";
import { BoundedCache, fail, type World } from "@lpcc/runtime";
import type { Hooks } from "../master/hooks.ts";
import type { Settings } from "../settings/settings.ts";

const traditionalSyntax: TraditionalSyntax = {
  quantifiers: "*+",
  escapedOperators: "<>BX",
  maxGroups: 49,
  wordCharacters: unicodeWordCharacters,
  messages: {
    emptyOperand: "* operand could be empty",
    nestedQuantifier: "nested */+",
    strayBracket: "unmatched []",
    braces: "sorry, unimplemented operator {}",
  },
};

const searchFlags = flags.RE_ANCHORED | flags.RE_NOTBOL | flags.RE_NOTEOL | flags.RE_NOTEMPTY;
const pcreCompileFlags =
  flags.RE_CASELESS |
  flags.RE_MULTILINE |
  flags.RE_DOTALL |
  flags.RE_EXTENDED |
  flags.RE_DOLLAR_ENDONLY |
  flags.RE_UNGREEDY;

/** A pattern with the options of one call. */
export interface Search {
  readonly pattern: Pattern;
  readonly options: SearchOptions | undefined;
  readonly isPcre: boolean;
}

/** Compiles and caches regular expressions, in the package that the flags or the driver's settings choose. */
export class LdmudPatterns {
  private readonly budget: MatchBudget;
  private readonly caches = new Map<number, BoundedCache<Pattern | string>>();

  constructor(
    private readonly settings: Settings,
    private readonly hooks: Hooks,
    world: World,
  ) {
    this.budget = budgetOf(world);
  }

  /** RE_PCRE or RE_TRADITIONAL. */
  get defaultPackage(): number {
    const configured = this.settings.regexpPackage === "pcre" ? flags.RE_PCRE : flags.RE_TRADITIONAL;
    return Number(this.hooks.get("H_REGEXP_PACKAGE")) || configured;
  }

  search(source: string, given: number): Search {
    const isPcre = this.isPcre(given);
    const pattern = this.compile(source, given);
    if (typeof pattern === "string") fail(pattern);
    if (!isPcre || (given & searchFlags) === 0) return { pattern, options: undefined, isPcre };
    const options = {
      anchored: (given & flags.RE_ANCHORED) !== 0,
      notLineStart: (given & flags.RE_NOTBOL) !== 0,
      notLineEnd: (given & flags.RE_NOTEOL) !== 0,
      notEmpty: (given & flags.RE_NOTEMPTY) !== 0,
    };
    return { pattern, options, isPcre };
  }

  /** Gives a message in place of a pattern that is wrong. */
  compile(source: string, given: number): Pattern | string {
    const key = this.isPcre(given) ? (given & pcreCompileFlags) | flags.RE_PCRE : given & flags.RE_EXCOMPATIBLE;
    let cache = this.caches.get(key);
    if (!cache) {
      cache = new BoundedCache((text) => {
        const pattern = Pattern.compile(() => parse(text, key), this.budget);
        if (pattern instanceof Pattern) return pattern;
        return `${key & flags.RE_PCRE ? "pcre" : "re"}: ${pattern.message} at offset ${pattern.offset}`;
      });
      this.caches.set(key, cache);
    }
    return cache.get(source);
  }

  private isPcre(given: number): boolean {
    return ((given & (flags.RE_PCRE | flags.RE_TRADITIONAL) || this.defaultPackage) & flags.RE_PCRE) !== 0;
  }
}

function parse(source: string, given: number): PatternTree {
  const has = (flag: number): boolean => (given & flag) !== 0;
  if (!has(flags.RE_PCRE)) return parseTraditional(source, traditionalSyntax, has(flags.RE_EXCOMPATIBLE));
  return parsePcre(source, {
    unicodeClasses: true,
    ignoreCase: has(flags.RE_CASELESS),
    multiline: has(flags.RE_MULTILINE),
    dotAll: has(flags.RE_DOTALL),
    extended: has(flags.RE_EXTENDED),
    dollarEndOnly: has(flags.RE_DOLLAR_ENDONLY),
    ungreedy: has(flags.RE_UNGREEDY),
  });
}
