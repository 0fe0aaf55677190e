import { unitCount } from "@lpcc/runtime";
import { codePointAt, codePointWidth } from "./characters.ts";

/** The line breaking classes of Unicode Standard Annex 14 that Latin and CJK text needs. */
type BreakClass =
  | "letter"
  | "digit"
  | "ideograph"
  | "space"
  | "newline"
  | "mark"
  | "glue"
  | "quote"
  | "open"
  | "wideOpen"
  | "close"
  | "closeParenthesis"
  | "exclamation"
  | "infix"
  | "slash"
  | "hyphen"
  | "breakAfter"
  | "nonStarter"
  | "prefix"
  | "postfix";

const members: readonly (readonly [BreakClass, string])[] = [
  ["digit", "0123456789"],
  ["space", " "],
  ["newline", "\n\r\v\f\u0085\u2028\u2029"],
  ["glue", "\u00a0\u2007\u2011\u202f\u2060\ufeff"],
  ["quote", "\"'«»‘’“”"],
  ["open", "([{¡¿„"],
  ["wideOpen", "〈《「『【〔〖（［｛"],
  ["close", "}、。〉》」』】〕〗），．］｝"],
  ["closeParenthesis", ")]"],
  ["exclamation", "!?！？"],
  ["infix", ",.:;"],
  ["slash", "/"],
  ["hyphen", "-"],
  ["breakAfter", "\t|\u00ad\u2010\u2012\u2013\u200b\u3000"],
  ["nonStarter", "：；々・…"],
  ["prefix", "$+\\£¤¥±€"],
  ["postfix", "%¢°‰％"],
];
const listed = new Map(members.flatMap(([kind, text]) => [...text].map((one) => [codePointAt(one, 0), kind] as const)));

const latinClasses = Array.from({ length: 0x100 }, (_, code) => classOf(code));

function classAt(text: string, index: number): BreakClass {
  const code = codePointAt(text, index);
  return code < latinClasses.length ? latinClasses[code] : classOf(code);
}

function classOf(code: number): BreakClass {
  const kind = listed.get(code);
  if (kind) return kind;
  const isTrailingSurrogate = code >= 0xdc00 && code <= 0xdfff;
  const isSkinTone = code >= 0x1f3fb && code <= 0x1f3ff;
  const width = isTrailingSurrogate || isSkinTone ? 0 : codePointWidth(code);
  if (width === 0) return "mark";
  return width === 2 || code === 0x2014 ? "ideograph" : "letter";
}

/** The character before `index` that decides on breaks. A mark counts as its base, or as a letter without one. */
function baseBefore(text: string, index: number): { kind: BreakClass; index: number } {
  let start = index;
  while (start > 0 && classAt(text, start - 1) === "mark") start--;
  const kind = start > 0 ? classAt(text, start - 1) : "newline";
  if (start < index && (kind === "space" || kind === "newline")) return { kind: "letter", index: start };
  return { kind, index: start - 1 };
}

/** Whether the text before `index` ends in a number, such as "1,000". */
function followsNumber(text: string, index: number): boolean {
  let base = baseBefore(text, index);
  while (base.kind === "infix" || base.kind === "slash") base = baseBefore(text, base.index);
  return base.kind === "digit";
}

const neverStartsLine = new Set<BreakClass>(["close", "closeParenthesis", "exclamation", "slash", "infix"]);
const clingsToPrevious = new Set<BreakClass>(["quote", "breakAfter", "hyphen", "nonStarter", "mark"]);

/** Whether a line may be broken before `index`. */
export function isLineBreak(text: string, index: number): boolean {
  if (index <= 0 || index >= unitCount(text)) return true;
  const next = classAt(text, index);
  // Nearly all questions are about the inside of a word, or its start.
  if (next === "letter") {
    const before = classAt(text, index - 1);
    if (before === "letter") return false;
    if (before === "space" && index > 1 && classAt(text, index - 2) === "letter") return true;
  }
  const { kind: previous, index: previousIndex } = baseBefore(text, index);
  if (previous === "newline") return !text.startsWith("\r\n", index - 1);
  if (next === "space" || next === "newline") return false;
  if (previous === "space") return breaksAfterSpaces(text, index, next);
  if (neverStartsLine.has(next) || clingsToPrevious.has(next) || text[index - 1] === "\u200d") return false;
  if (next === "glue") return previous === "hyphen" || previous === "breakAfter";

  const nextIsWord = next === "letter" || next === "digit";
  const nextIsAffix = next === "prefix" || next === "postfix";
  switch (previous) {
    case "open":
    case "wideOpen":
    case "quote":
    case "glue":
      return false;
    case "letter":
    case "digit":
      return !(nextIsWord || nextIsAffix || next === "open");
    case "ideograph":
      return next !== "postfix";
    case "prefix":
    case "postfix":
      if (next === "open") return !/^[,.:;]?\d/.test(text.slice(index + 1, index + 3));
      return !(nextIsWord || (previous === "prefix" && next === "ideograph"));
    case "hyphen":
      if (next !== "letter") return next !== "digit";
      return !["space", "newline"].includes(baseBefore(text, previousIndex).kind);
    case "infix":
      return !(nextIsWord || (nextIsAffix && followsNumber(text, index)));
    case "slash":
      return !((next === "digit" || nextIsAffix) && followsNumber(text, index));
    case "close":
    case "closeParenthesis":
      return !((nextIsWord && previous === "closeParenthesis") || (nextIsAffix && followsNumber(text, previousIndex)));
    default:
      return true;
  }
}

function breaksAfterSpaces(text: string, index: number, next: BreakClass): boolean {
  let firstSpace = index;
  while (text[firstSpace - 1] === " ") firstSpace--;
  const before = baseBefore(text, firstSpace).kind;
  if (before === "open" || before === "wideOpen") return false;
  if (before === "quote" && (next === "open" || next === "wideOpen")) return false;
  if (next === "infix") return classAt(text, index + 1) === "digit";
  if (next === "nonStarter") return before !== "close" && before !== "closeParenthesis";
  return !neverStartsLine.has(next);
}
