import { isDigit, isWordCharacter } from "../lexer/characters.ts";
import type { Lexicon } from "../lexer/lexicon.ts";
import { scanFragment } from "../lexer/scanner.ts";
import { type Token, withGap } from "../lexer/token.ts";
import type { MacroOrigin } from "../source/origin.ts";
import { TokenList } from "../source/token-list.ts";
import type { Macro } from "./macro.ts";

/** Whether two tokens with no space between them would be read as something else, like `1` and `.`, or `-` and `-`. */
export function wouldJoin(left: Token, right: Token, lexicon: Lexicon): boolean {
  const last = left.text.charCodeAt(left.text.length - 1);
  const first = right.text.charCodeAt(0);
  const isCandidate = isWordCharacter(last)
    ? isWordCharacter(first) || (isDigit(last) && right.text === ".")
    : (left.kind === "float" && isDigit(first)) || lexicon.operatorPairs.has(String.fromCharCode(last, first));
  return isCandidate && scanFragment(left.text + right.text, lexicon)[0]?.text !== left.text;
}

/**
 * Puts the arguments into a body as tokens, so that each keeps its place in the file. The drivers substitute
 * text; where that would give other tokens, the result is undefined.
 */
export function substituteTokens(
  macro: Macro,
  argumentAt: (index: number) => TokenList | undefined,
  origin: MacroOrigin,
  lexicon: Lexicon,
  onGrowth: (tokens: number) => void,
): TokenList | undefined {
  const slots = macro.parameterSlots;
  if (!slots) return undefined;
  const result = new TokenList();
  const joins = (token: Token) =>
    token.gap === 0 && result.length > 0 && wouldJoin(result.tokens[result.length - 1], token, lexicon);
  let carriedGap = 0;
  for (let index = 0; index < slots.length; index++) {
    const token = macro.tokens[index];
    const gap = token.gap + carriedGap;
    const argument = slots[index] < 0 ? undefined : argumentAt(slots[index]);
    carriedGap = argument?.length === 0 ? gap : 0;
    if (argument?.length === 0) continue;
    const first = withGap(argument ? argument.tokens[0] : token, gap);
    if ((argument || (index > 0 && slots[index - 1] >= 0)) && joins(first)) return undefined;
    result.push(first, argument ? argument.origins[0] : origin);
    if (!argument) continue;
    onGrowth(argument.length);
    for (let next = 1; next < argument.length; next++) result.push(argument.tokens[next], argument.origins[next]);
  }
  return result;
}
