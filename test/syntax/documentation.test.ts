import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DIAGNOSTIC_CODES } from "../../packages/builder/src/report/codes.ts";
import { LIMITS } from "../../packages/syntax/src/limits.ts";
import { checkFile, PROFILES } from "../check/check-source.ts";
import { PARENTS } from "../check/verdicts.ts";
import { REPOSITORY } from "../support/trees.ts";

const read = (path: string) => readFileSync(join(REPOSITORY, path), "utf8");
const page = read("docs/diagnostics.md");

test("the documented codes are exactly those in the source", () => {
  const sources = ["syntax", "compiler", "loader", "builder"].flatMap((name) =>
    readdirSync(join(REPOSITORY, "packages", name, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => read(`packages/${name}/src/${file}`)),
  );
  const CODE = /(?:\bcode: |\b(?:error|warning|problem|report)\)?\(\s*)"([a-z-]+)"/g;
  const used = new Set(sources.flatMap((text) => [...text.matchAll(CODE)].map((match) => match[1])));
  const rows = `${page}${read("docs/warnings.md")}`.matchAll(/^\| \[?`([a-z-]+)`/gm);
  expect([...new Set([...rows].map((match) => match[1]))].sort()).toEqual([...used].sort());
  expect(DIAGNOSTIC_CODES).toEqual([...used].sort());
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
