// An .examples file has a rule on each "#" line, then LPC that shows it, each with the result after "=>".
// The results are the C drivers' own. A bare "error" stands for an error that lpcc words in its own way.
import { readFileSync } from "node:fs";
import { snippets } from "@lpcc/test-worlds";

export const readFixture = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

function parseExamples(text) {
  let rule = "";
  return [...text.matchAll(/^# (.*)|^(.+)\n {2}=> (.*)/gm)].flatMap(([, heading, source, expected]) => {
    rule = heading ?? rule;
    return heading ? [] : { rule, source, expected };
  });
}

export function testExamples(dialect, files, options = {}) {
  const examples = files.flatMap((file) => parseExamples(readFixture(`${dialect}/${file}.examples`)));
  const functions = examples.map(
    ({ source }, index) => `mixed example_${index}() ${source.startsWith("{") ? source : `{ return ${source}; }`}`,
  );
  const calls = examples.map((_, index) => `outcome("example_${index}")`);
  const prelude = [readFixture(`${dialect}/prelude.c`), ...functions].join("\n");
  const run = snippets(calls, { dialect, prelude, ...options });
  examples.forEach(({ rule, source, expected }, index) => {
    test(`${dialect}: ${rule}: ${source.slice(0, 60)}`, () => {
      const outcome = run(calls[index]);
      expect(expected === "error" ? outcome.replace(/^error: .*/s, "error") : outcome).toBe(expected);
    });
  });
}
