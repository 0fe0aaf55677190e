import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIAGNOSTIC_DESCRIPTIONS } from "@lpcc/syntax/codes";
import { REPOSITORY } from "@lpcc/test-files";
import { LIMITS } from "../../syntax/src/limits.ts";
import { checkFile, PROFILES } from "./check-source.ts";
import { PARENTS } from "./verdicts.ts";

const read = (path: string) => readFileSync(join(REPOSITORY, path), "utf8");
const page = read("docs/diagnostics.md");

test("the manual has a row for each code, with its description", () => {
  const rows = `${page}${read("docs/warnings.md")}`.matchAll(
    /^\| \[?`([a-z-]+)`\S* \| (?:yes \| |no \| )?(\D.*?)(?: See \[.*?)? \|/gm,
  );
  expect(Object.fromEntries([...rows].map(([, code, meaning]) => [code, meaning]))).toEqual(DIAGNOSTIC_DESCRIPTIONS);
});

test.each([...page.matchAll(/^\| `([a-z-]+)` \|.*\| `(.*)` \| (\w+) \|$/gm)].map((match) => match.slice(1)))(
  "the example of %s gives that code",
  (code, example, dialect) => {
    const files = { ...PARENTS, "main.c": example.replaceAll("⏎", "\n") };
    const { diagnostics } = checkFile("main.c", files, PROFILES[dialect]);
    expect(diagnostics.map((diagnostic) => diagnostic.code)).toContain(code);
  },
);

test.each(Object.entries(LIMITS))("the limit on %s is documented", (_, limit) => {
  expect(read("docs/source-files.md")).toContain(`| ${limit.toLocaleString("en-US")} |`);
});
