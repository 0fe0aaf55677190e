export { type CommandGrammar, matchCommand } from "./command-match.ts";
export { callDescribed } from "./described-call.ts";
export { numberWords, tensWords } from "./numerals.ts";
