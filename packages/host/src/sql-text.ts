const SPACE = String.raw`[\t-\r \ufeff]+|--[^\n]*|/\*.*?(?:\*/|$)`;
const QUOTED = /(?:'[^']*'?)+|(?:"[^"]*"?)+|(?:`[^`]*`?)+|\[[^\]]*\]?/.source;
const WORD_OR_PARAMETER = String.raw`[:@]?[\w$\x80-\uffff]+|\?\d*`;
const TOKEN = new RegExp(`${SPACE}|${QUOTED}|${WORD_OR_PARAMETER}|.`, "gs");
const STARTS_AS_SPACE = /^(?:[\t-\r \ufeff]|--|\/\*)/;
const TRIGGER = /^(?:explain (?:query plan )?)?create (?:temp |temporary )?trigger /i;

/** Cuts SQLite text into statements, and each of them into tokens that join to its text. Empty ones are left out. */
export function sqlStatements(sql: string): string[][] {
  const statements: string[][] = [];
  let tokens: string[] = [];
  for (const token of sql.match(TOKEN) ?? []) {
    if (token !== ";" || isInTriggerBody(sqlWords(tokens))) {
      if (tokens.length > 0 || !isSqlSpace(token)) tokens.push(token);
    } else if (tokens.length > 0) {
      statements.push(tokens);
      tokens = [];
    }
  }
  return tokens.length > 0 ? [...statements, tokens] : statements;
}

/** The tokens that are neither white space nor comments. */
export function sqlWords(tokens: readonly string[]): string[] {
  return tokens.filter((token) => !isSqlSpace(token));
}

function isSqlSpace(token: string): boolean {
  return STARTS_AS_SPACE.test(token);
}

/** A trigger holds statements of its own, and goes on until `; END`. */
function isInTriggerBody(words: readonly string[]): boolean {
  return TRIGGER.test(words.slice(0, 7).join(" ")) && words.slice(-2).join("").toLowerCase() !== ";end";
}
