import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { makeToken } from "../lexer/token.ts";
import { TokenList } from "../source/token-list.ts";
import type { InputStack } from "./input-stack.ts";

export function startsCall(input: InputStack): boolean {
  const kind = input.peek()?.kind;
  return kind === "(" || kind === "(:";
}

const RISKY_COMMENT_AHEAD = /\s*(?:\/\/|\/\*(?:(?!\*\/).)*?["'`,()])/sy;

function endsInRiskyComment({ tokens, origins }: TokenList): boolean {
  const [last, origin] = [tokens.at(-1), origins.at(-1)];
  if (last === undefined || origin?.kind !== "file") return false;
  RISKY_COMMENT_AHEAD.lastIndex = last.offset + last.text.length;
  return RISKY_COMMENT_AHEAD.test(origin.file.source.text);
}

/** FluffOS does not see comments while it splits arguments, so quotes, commas and parentheses in one count. */
export function holdsRiskyComment(argument: TokenList): boolean {
  if (endsInRiskyComment(argument)) return true;
  const { tokens, origins } = argument;
  return tokens.some(({ gap, offset }, index) => {
    const origin = origins[index];
    if (gap === 0 || index === 0 || origin.kind !== "file" || origins[index - 1] !== origin) return false;
    const previous = tokens[index - 1];
    const start = previous.offset + previous.text.length;
    return offset - start > gap && /\/\/|["'`,()]/.test(origin.file.source.text.slice(start, offset));
  });
}

/** Reads a macro's arguments, from the opening parenthesis on. Undefined if the text ends first. */
export function collectArguments(input: InputStack, traits: SyntaxTraits): TokenList[] | undefined {
  let current = new TokenList();
  const all = [current];
  // The drivers split arguments before they form tokens, so in `F(:x:)` the colons belong to the argument.
  const opening = input.next();
  if (opening?.kind === "(:") current.push(makeToken(":", ":", ":", opening), input.origin);
  let parentheses = 0;
  let brackets = 0;
  for (let token = input.next(); token; token = input.next()) {
    const { kind } = token;
    if (kind === "(" || kind === "(:" || kind === "quoted-array") parentheses++;
    else if (kind === "[" && traits.macros === "traditional") brackets++;
    else if (kind === "]" && brackets > 0) brackets--;
    else if ((kind === ")" || kind === ":)") && parentheses-- === 0) {
      if (kind === ":)") current.push(makeToken(":", ":", ":", token), input.origin);
      return all;
    } else if (kind === "," && parentheses === 0 && brackets === 0) {
      current = new TokenList();
      all.push(current);
      continue;
    }
    current.push(token, input.origin);
  }
  return undefined;
}
