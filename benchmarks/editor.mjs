// Measures `lpcc lsp` on any mudlib, over the real protocol. It saves nothing in the mudlib.
// Usage: editor.mjs FOLDER [--files N] [-- MUDLIB FLAGS]
//
// It takes N programs, evenly spaced by size from the smallest to the largest. In each it types a statement, key by key,
// at the start of the middle function, and asks for completion with each key. It does so while the server reads the
// mudlib, and again afterwards. Then it asks for the references of each file's first, middle and last function.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { EditorClient, LPCC } from "./editor-client.mjs";

const STATEMENT = " this_player()->query_name();";
const PAUSE_BETWEEN_KEYS_MS = 30;
const FUNCTION = 12;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { files: { type: "string", default: "12" } },
});
if (positionals.length === 0 || !(Number(values.files) >= 2)) {
  console.error("usage: editor.mjs FOLDER [--files N] [-- MUDLIB FLAGS]");
  process.exit(2);
}
const [folder, flags] = [resolve(positionals[0]), positionals.slice(1)];
const scratch = mkdtempSync(join(tmpdir(), "lpcc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** The programs that compile and have a function, from the smallest to the largest. */
function listPrograms() {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LPCC, "check", ".", "--format", "json", ...flags], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const root = resolve(folder, /mudlib in (.*?), master/.exec(stderr)[1]);
  const { programs } = JSON.parse(stdout);
  console.log(`${programs.length} programs`);
  return programs
    .filter(({ ok }) => ok)
    .map(({ path }) => ({
      path,
      uri: pathToFileURL(join(root, path)).href,
      text: readFileSync(join(root, path), "utf8"),
    }))
    .filter(({ text }) => /\)\s*\{/.test(text))
    .sort((left, right) => left.text.length - right.text.length);
}

function evenlySpaced(all, count) {
  const indexes = Array.from({ length: count }, (_, step) => Math.round((step * (all.length - 1)) / (count - 1)));
  return [...new Set(indexes)].flatMap((index) => all[index] ?? []);
}

async function timed(promise) {
  const started = performance.now();
  await promise;
  return performance.now() - started;
}

/** Those with a body. */
async function functionsIn(editor, { uri, text }) {
  const lines = text.split(/\r\n?|\n/);
  const outline = await editor.ask("documentSymbol", uri);
  return outline.filter(({ kind, range: { end } }) => kind === FUNCTION && lines[end.line][end.character - 1] === "}");
}

/** Gives the time of each key, until both its diagnostics and its completions have come. */
async function typeIn(editor, file) {
  const { uri, text } = file;
  const functions = await functionsIn(editor, file);
  const middle = functions[functions.length >> 1];
  if (!middle) return [];
  const lines = text.split(/\r\n?|\n/);
  const line = lines.findIndex((content, index) => index >= middle.range.start.line && content.includes("{"));
  const after = (keys) => ({ line, character: lines[line].indexOf("{") + 1 + keys });
  const times = [];
  for (const [typed, key] of [...STATEMENT].entries()) {
    await sleep(PAUSE_BETWEEN_KEYS_MS);
    const diagnostics = editor.change(uri, after(typed), after(typed), key);
    times.push(await timed(Promise.all([diagnostics, editor.ask("completion", uri, { position: after(typed + 1) })])));
  }
  await editor.change(uri, after(0), after(STATEMENT.length), "");
  return times;
}

async function findReferences(editor, file) {
  const times = [];
  for (const { selectionRange } of evenlySpaced(await functionsIn(editor, file), 3)) {
    const request = { position: selectionRange.start, context: { includeDeclaration: true } };
    times.push(await timed(editor.ask("references", file.uri, request)));
  }
  return times;
}

/** Files stay open, as an editor's tabs do. */
async function inEach(editor, files, measure, isOver = () => false) {
  const times = [];
  for (const file of files) {
    if (isOver()) break;
    await editor.open(file.uri, file.text);
    times.push(...(await measure(editor, file)));
  }
  for (const { uri } of files) await editor.close(uri);
  return times;
}

/** Each server gets an empty cache, so it knows nothing of the mudlib, and has no bytecode of its own. */
async function start(first) {
  const started = performance.now();
  const editor = new EditorClient(folder, flags, { XDG_CACHE_HOME: mkdtempSync(join(scratch, "cache-")) });
  await editor.initialize();
  await editor.open(first.uri, first.text);
  const firstDiagnostics = performance.now() - started;
  await editor.close(first.uri);
  // The answer has to wait for the index.
  const indexed = editor.connection.sendRequest("workspace/symbol", { query: "create" });
  return { editor, firstDiagnostics, indexed: indexed.then(() => performance.now() - started) };
}

const show = (label, figures) => console.log(`${label.padEnd(24)} ${figures}`);
const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

function showTimes(label, times) {
  const sorted = times.toSorted((left, right) => left - right);
  const at = (share) => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(0)} ms`;
  if (times.length > 0) show(label, `median ${at(0.5)}, 95% ${at(0.95)}, slowest ${at(1)}, of ${times.length}`);
}

function showUsage(label, { userCPUTime, systemCPUTime, maxRSS }) {
  show(label, `${(maxRSS / 1024).toFixed(0)} MB at most, ${seconds((userCPUTime + systemCPUTime) / 1000)} CPU`);
}

const files = evenlySpaced(listPrograms(), Number(values.files));
const [smallest, typical, largest] = [files[0], files[files.length >> 1], files.at(-1)];
console.log(
  `${files.length} files, of ${smallest.text.length} to ${largest.text.length} characters (/${largest.path})`,
);

const quiet = await start(typical);
show("first diagnostics", seconds(quiet.firstDiagnostics));
show("whole mudlib indexed", seconds(await quiet.indexed));
showTimes("a key", await inEach(quiet.editor, files, typeIn));
showTimes("references", await inEach(quiet.editor, files, findReferences));
showUsage("that server", await quiet.editor.stop());

const busy = await start(largest);
show("first, in the largest", seconds(busy.firstDiagnostics));
let isIndexed = false;
void busy.indexed.then(() => {
  isIndexed = true;
});
showTimes("a key while indexing", await inEach(busy.editor, files, typeIn, () => isIndexed));
await busy.indexed;
showUsage("that server", await busy.editor.stop());
