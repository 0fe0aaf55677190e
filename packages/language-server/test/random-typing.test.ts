import { buildProject } from "@lpcc/builder";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject } from "@lpcc/project";
import { newTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import fc from "fast-check";
import { DIALECTS, editorWith, WORLD } from "./editor.ts";

const PROGRAMS = Object.keys(WORLD).filter((path) => path.endsWith(".c"));
const AWKWARD = [
  "->",
  "::",
  '"',
  "'",
  "/*",
  "\r\n",
  "😀",
  "#if 0\n",
  "(:",
  "({",
  "}",
  "\0",
  "#include <",
  "\\\n",
  "@END\n",
];
const REQUESTS = `definition documentLink hover signatureHelp completion documentSymbol documentHighlight foldingRange
  references implementation prepareTypeHierarchy semanticTokens/full codeAction`.split(/\s+/);

const keystroke = fc.record({
  path: fc.constantFrom(...Object.keys(WORLD)),
  place: fc.nat(200),
  deleted: fc.oneof(fc.constant(0), fc.nat(8)),
  typed: fc.oneof(fc.constant(""), fc.constantFrom(...AWKWARD), fc.constantFrom(...WORLD["room/well.c"].split(/\b/))),
});

/** The errors of `lpcc check` in each program, were these texts saved. */
async function errorsOfCheck(dialect, texts) {
  const root = newTree({ ...bareMudlib(dialect), ...Object.fromEntries(texts) });
  const project = openProject({ target: root, options: { dialect, master: "master" }, command: "lpcc check" });
  const { diagnostics } = (await buildProject(project, { writes: false, installation: { compiler: createCompiler } }))
    .report;
  return PROGRAMS.map((path) =>
    diagnostics
      .filter(({ severity, location }) => severity === "error" && location.path === path)
      .map(({ location, message, help }) => [location.line, location.column, help ? `${message}\n${help}` : message]),
  );
}

function errorsShown({ published }) {
  return PROGRAMS.map((path) =>
    (published.get(path) ?? [])
      .filter(({ severity, message }) => severity === 1 && !message.startsWith("In /"))
      .map(({ range: { start }, message }) => [start.line + 1, start.character + 1, message]),
  );
}

test.each(DIALECTS)("%s: after any typing, each request is answered and the errors are a check's", async (dialect) => {
  const editor = await editorWith(dialect, WORLD);
  const property = fc.asyncProperty(fc.array(keystroke, { minLength: 1, maxLength: 8 }), async (keystrokes) => {
    for (const [path, text] of Object.entries(WORLD)) await editor.type(path, text);
    for (const { path, place, deleted, typed } of keystrokes) {
      // A cursor never stands inside a character or a line end.
      const units = editor.textOf(path).match(/\r\n|./gsu) ?? [];
      const at = place % (units.length + 1);
      const [before, gone] = [units.slice(0, at).join(""), units.slice(at, at + deleted).join("")];
      await editor.splice(path, before.length, before.length + gone.length, typed);
      const context = { diagnostics: editor.published.get(path) ?? [] };
      await Promise.all(REQUESTS.map((method) => editor.ask(method, path, `${before}${typed}|`, { context })));
    }
    const expected = await errorsOfCheck(dialect, editor.texts);
    await editor.until(() => JSON.stringify(errorsShown(editor)) === JSON.stringify(expected));
    expect(errorsShown(editor)).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
});
