export { asciiWordCharacters, unicodeWordCharacters } from "./character-set.ts";
export type { MatchBudget, SearchOptions } from "./matcher.ts";
export { budgetOf, Match, Pattern } from "./pattern.ts";
export { type PcreOptions, parsePcre } from "./pcre.ts";
export { parseTraditional, type TraditionalSyntax } from "./traditional.ts";
export { PatternSyntaxError, type PatternTree } from "./tree.ts";
