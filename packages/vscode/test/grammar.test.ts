import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { DIALECT_NAMES } from "@lpcc/dialects";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import { STARTER_FILES } from "@lpcc/stdlib";
import fc from "fast-check";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(new URL("../language/grammar.json", import.meta.url), "utf8")),
}).loadGrammar("source.lpc");

/** Each token's text with its innermost scope. */
function tokensOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex),
      scopes.at(-1).replace(/\.lpc$/, ""),
    ]);
  });
}

const endsInCode = (text) => tokensOf(`${text}\nreturn`).at(-1)[1] === "keyword.control";

test.each([
  ['inherit "/std/room";', "inherit", "keyword.control"],
  ["#include <std.h>", "<std.h>", "string.quoted.other.include"],
  ["#define TWICE(x) ((x) * 2)", "TWICE", "entity.name.function.preprocessor"],
  ["#error don't", " don't", "string.unquoted"],
  ['write("a\\n");', "\\n", "constant.character.escape"],
  ['url = "http://a";', "http://a", "string.quoted.double"],
  ["who->catch();", "catch", "entity.name.function"],
  ["sale->price", "price", "variable.other.member"],
  ["list[1..2]", "1", "constant.numeric"],
  ["list[1..2]", "..", "keyword.operator"],
  ["rate = 1.5e3;", "1.5e3", "constant.numeric"],
  ["c = '\"';", "'\"'", "string.quoted.single"],
  ["c = ''';", "'''", "string.quoted.single"],
  ["lambda(({ 'x, 'y }), 'x)", "'x", "constant.other.symbol"],
  ["map(a, #'efun::sizeof)", "#'efun::sizeof", "entity.name.function.closure"],
  ["({ #'[<, 'a, 1 })", "#'[<", "string.other.closure"],
  ["  #'if, 1", "#'if", "entity.name.function.closure"],
  ["(: $1 * 2 :)", "$1", "variable.language"],
  ["if (::id(name))", "::", "keyword.operator"],
  ["status open;", "status", "storage.type"],
  ["int status = 1;", "status", "variable.other"],
  ["int größe;", "größe", "variable.other"],
  ["long = @END\nIt's \"dark.\nEND;", "It's \"dark.", "string.unquoted.heredoc"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is LPC.
  ["`a ${ sizeof(({ 1 })) + MAX } b`", "MAX", "variable.other.constant"],
])("in %j, %j is %s", (source, text, scope) => {
  expect(tokensOf(source)).toContainEqual([text, scope]);
  expect(endsInCode(source)).toBe(true);
});

test.each(DIALECT_NAMES)("every keyword of %s has a colour", (dialect) => {
  const { keywords, legacyWords } = syntaxTraits({ dialect, options: {} });
  const words = [...keywords.keys(), ...legacyWords.keys()];
  expect(words.filter((word) => !/^(keyword|storage)/.test(tokensOf(`${word} name`)[0][1]))).toEqual([]);
});

test("no file of the standard library leaves a string or a comment open", () => {
  expect(Object.keys(STARTER_FILES).filter((path) => /\.[ch]$/.test(path) && !endsInCode(STARTER_FILES[path]))).toEqual(
    [],
  );
});

test("a string ends at its quote, whatever it holds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."\"\\'/*#@`$({ a\n") });
  fc.assert(
    fc.property(text, (content) => endsInCode(`say(${JSON.stringify(content)});`)),
    { seed: 1 },
  );
});
