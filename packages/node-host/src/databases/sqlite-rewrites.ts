// What the C drivers get from SQLite's C interface and its build options, and neither of our libraries offers.
import { sqlWords } from "@lpcc/host";
import type { Cell, SqliteConnection, SqliteStatement } from "./sqlite-library.ts";

/** An SQL function that is true until the statement's time is up, and then fails. */
export const TIME_CHECK = "lpcc_in_time";

const PARAMETER = /^(?:\?|[:@$].)/;
const VIEW_OR_TRIGGER = /^create .*\b(?:view|trigger)\b/;
const ENDS_A_SELECT = new Set(["union", "intersect", "except", "order", "limit"]);
/** A recursive SELECT may have none of these. */
const AGGREGATES = new Set(["group", "having", "window"]);
const STRING_IN_DOUBLE_QUOTES = /^no such column: "(.*)" - should this be a string literal in single-quotes\?$/s;

/**
 * `:a, ?, :a` with (1, 2)  =>  `?, ?, ?` with (1, 2, 1)
 * LPC binds by number, whatever a parameter is called. A missing value is NULL, and a spare one is ignored.
 */
export function withPlainParameters(
  tokens: readonly string[],
  given: readonly Cell[],
): { tokens: string[]; values: Cell[] } {
  const numbers = new Map<string, number>();
  const values: Cell[] = [];
  let highest = 0;
  const plain = tokens.map((token) => {
    if (!PARAMETER.test(token)) return token;
    const number = /^\?\d/.test(token) ? Number(token.slice(1)) : (numbers.get(token) ?? highest + 1);
    if (token !== "?") numbers.set(token, number);
    highest = Math.max(highest, number);
    values.push(given[number - 1] ?? null);
    return "? ";
  });
  return { tokens: plain, values };
}

/**
 * WITH s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s)  =>  ... FROM s WHERE lpcc_in_time())
 * A running statement cannot be interrupted from outside, so a recursion, which may never end, has to look at the clock.
 */
export function withTimeChecks(tokens: readonly string[]): readonly string[] {
  const words = tokens.map((token) => token.toLowerCase());
  // The text of a view or a trigger is stored, and other programs do not have our function.
  if (!words.includes("with") || VIEW_OR_TRIGGER.test(sqlWords(words).slice(0, 3).join(" "))) return tokens;
  const checked = [...tokens];
  for (const [at, word] of words.entries()) {
    if (word !== "union") continue;
    const { end, ownWords } = selectAfter(words, at);
    const has = (wanted: string): number | undefined => ownWords.find((place) => words[place] === wanted);
    if (words[end] === undefined || has("from") === undefined) continue;
    if (ownWords.some((place) => AGGREGATES.has(words[place]))) continue;
    const where = has("where");
    if (where === undefined) checked[end] = ` WHERE ${TIME_CHECK}() ${checked[end]}`;
    else checked[where] += ` ${TIME_CHECK}() AND `;
  }
  return checked;
}

/** Where the SELECT after a UNION ends, and the places of its tokens outside parentheses. */
function selectAfter(words: readonly string[], union: number): { end: number; ownWords: number[] } {
  const ownWords: number[] = [];
  let end = union + 1;
  for (let depth = 0; end < words.length; end++) {
    if (words[end] === "(") depth++;
    if (words[end] === ")") depth--;
    if (depth < 0 || (depth === 0 && ENDS_A_SELECT.has(words[end]))) break;
    if (depth === 0) ownWords.push(end);
  }
  return { end, ownWords };
}

/**
 * WHERE name = "anna"  =>  WHERE name = 'anna'
 * The system's SQLite reads a name in double quotes as a string if there is no such column. better-sqlite3 is built
 * without that, but its error says which name it was.
 */
export function prepareWithQuotedStrings(connection: SqliteConnection, statement: readonly string[]): SqliteStatement {
  const tokens = [...statement];
  const attemptWith = (changed: readonly string[]): SqliteStatement | Error => {
    try {
      return connection.prepare(changed.join(""));
    } catch (error) {
      return error as Error;
    }
  };
  for (;;) {
    const outcome = attemptWith(tokens);
    if ("columns" in outcome) return outcome;
    const text = STRING_IN_DOUBLE_QUOTES.exec(outcome.message)?.[1];
    if (text === undefined) throw outcome;
    // The same name may be a column elsewhere. The culprit is the one that changes the error when it is in backquotes.
    const culprit = tokens.findIndex((token, at) => {
      if (token !== quote(text, '"')) return false;
      const probe = attemptWith(tokens.with(at, quote(text, "`")));
      return "message" in probe && probe.message !== outcome.message;
    });
    if (culprit < 0) throw outcome;
    tokens[culprit] = ` ${quote(text, "'")} `;
  }
}

function quote(text: string, mark: string): string {
  return mark + text.replaceAll(mark, mark + mark) + mark;
}
