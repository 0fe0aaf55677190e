import type { ContextualWord, Keyword } from "./traits.ts";

export const words = (list: string): string[] => list.trim().split(/\s+/);

/** Words that each give a token of their own name. */
export function ownTokens(list: string): Keyword[] {
  return words(list).map((word) => [word, word]);
}

export function tokensOfKind(kind: string, list: string): Keyword[] {
  return words(list).map((word) => [word, kind]);
}

export function inRole(role: ContextualWord["role"], keywords: Keyword[]): [string, ContextualWord][] {
  return keywords.map(([word, kind]) => [word, { kind, role }]);
}

export const COMMON_KEYWORDS = [
  ...ownTokens("break case catch continue default do else for foreach if inherit return switch while"),
  ...tokensOfKind("type", "float int mapping mixed string"),
  ...tokensOfKind("modifier", "nomask private protected public varargs"),
];

export const COMMON_OPERATORS = words(`
  ( ) [ ] { } ; , ? : :: . .. ... -> ++ -- ! ~ + - * / % & | ^ << >> < <= > >= == != && ||
  = += -= *= /= %= &= |= ^= <<= >>= &&= ||=`);

export const COMMON_DIRECTIVES = words("define undef if ifdef ifndef elif else endif include pragma line echo error");
