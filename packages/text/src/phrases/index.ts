export { type CommandGrammar, matchCommand } from "./command-match.ts";
export { numberWords, tensWords } from "./numerals.ts";
