import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { lpcc, newTree, REPOSITORY, startNode, writeTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";
import { build } from "esbuild";

const EXAMPLES = [...readFileSync(join(REPOSITORY, "docs/api.md"), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)];

const MUDLIB = {
  ...bareMudlib("ldmud"),
  "lpcc.json": '{ "dialect": "ldmud", "master": "master", "plugins": ["./shout.mjs"] }',
  "shout.mjs": 'export default { efuns: { "string shout_out(string)": (text) => text.toUpperCase() } };',
  "dice.c": EXAMPLES.find(([, language]) => language === "c")[2],
  "std/thing.c": `struct size { int width; float *depths; };
    // Ends a comment */ export const injected = 1; /* and
    // @ts-nocheck
    string name(string this, int class) { return shout_out(this); }
    int weight() { return 1; }
    int hidden_later() { return 1; }
    struct size measure() { return (<size> 2, ({ 0.5 })); }
    protected int guarded() { return 1; }`,
  "std/other.c": "int weight() { return 2; } int extra() { return 3; }",
  "sword.c": `inherit "/std/thing"; private functions inherit "/std/other";
    /** From the prototype. */
    float sum(float a, varargs float *b);
    float sum(float first, varargs float *others) { foreach (float x : others) first += x; return first / 4; }
    varargs string|int new(string *words, mapping table) { return 0; }
    protected int hidden_later() { return 2; }
    object "/dice" dice(int count = 2) { return load_object("/dice"); }`,
};

const USE = `import { boot, LpcError } from "./game.mjs";
  export async function play(): Promise<string> {
    const world = await boot();
    const sword = world.clone("/sword").functions;
    const { width, depths } = sword.measure();
    const dice = sword.dice();
    const total: number = dice && dice.functions.roll(2, 1);
    let isLpcError = false;
    try { world.load("/nothing").functions.anything(1); } catch (error) { isLpcError = error instanceof LpcError; }
    return [sword.name("hi", 0), sword.sum(1, 2), width + depths[0], total, sword.new(), isLpcError, world.evaluate("6 * 7")].join();
  }`;
const PLAYED = "HI,0.75,2.5,2,0,true,42";

const cwd = newTree();
beforeAll(async () => {
  writeTree(join(cwd, "mudlib"), MUDLIB);
  const { status, stdout, stderr } = await lpcc(["bundle", "mudlib", "--library"], { cwd });
  if (status !== 0) throw new Error(stdout + stderr);
  writeTree(cwd, { "use.mts": USE });
});

test("the types take every example of the docs, and refuse what the LPC does not declare", async () => {
  const scripts = EXAMPLES.filter(([, language]) => /^[jt]s$/.test(language));
  expect(scripts.length).toBeGreaterThan(5);
  const files = {
    ...Object.fromEntries(scripts.map(([, , code], index) => [`example${index}.mts`, code])),
    "refused.mts": `import { boot } from "./game.mjs";
      import * as lpcc from "lpcc";
      const sword = (await boot()).load("sword.c").functions;
      ${["guarded()", "hidden_later()", "extra()", "sum(1, 'x')", "name('a')", "new([1])", "measure().height"]
        .map((call) => `// @ts-expect-error\nsword.${call};`)
        .join("\n")}
      const table: Record<string, lpcc.Efun> = { "int f(string)": (text: string) => text.length };
      const options: lpcc.BootOptions = { efuns: table };
      await lpcc.boot("mudlib", options);
      await lpcc.boot("mudlib", { efuns: {
        "int a(string *words, void|int, closure f, float ...)": (words, n, f, ...rest) => f(words[0].length, n ?? rest[0].toFixed()),
        "int b(mapping, mixed)": (map: Map<string, number>, any: string) => map.get(any),
        // @ts-expect-error
        "int c(int)": (n) => n.length,
      } });`,
  };
  writeTree(cwd, files);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(REPOSITORY, join(cwd, "node_modules/lpcc"));
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "--types", ""];
  const tsc = join(REPOSITORY, "node_modules/typescript/bin/tsc");
  const result = await startNode([tsc, ...flags, "use.mts", ...Object.keys(files)], { cwd }).ended;
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the types hold the names and comments of the LPC, as text", () => {
  const types = readFileSync(join(cwd, "game.d.mts"), "utf8");
  expect(types).toContain(
    "   * Throws so many dice, and adds them up.\n   */\n  roll(count: number, sides: number): number;",
  );
  expect(types).toContain("   * From the prototype.\n   */\n  sum(first: number, ...others: number[]): number;");
  expect(types).toContain("   * Ends a comment *\\/ export const injected = 1; /* and\n");
});

test("Node imports it", async () => {
  await build({ entryPoints: [join(cwd, "use.mts")], outfile: join(cwd, "use.mjs") });
  const script = 'console.log(await (await import("./use.mjs")).play());';
  const result = await startNode(["--input-type=module", "--eval", script], { cwd }).ended;
  expect(result).toEqual({ status: 0, stdout: `${PLAYED}\n`, stderr: "" });
});

test("esbuild takes it to where there is nothing of Node", async () => {
  const options = { bundle: true, minify: true, write: false, platform: "browser", globalName: "program" };
  const { outputFiles, warnings } = await build({ entryPoints: [join(cwd, "use.mts")], ...options });
  const standard = { TextEncoder, TextDecoder, URL, structuredClone, queueMicrotask, atob, btoa, performance, crypto };
  const played = await runInContext(`${outputFiles[0].text}; program.play()`, createContext(standard));
  expect({ played, warnings }).toEqual({ played: PLAYED, warnings: [] });
});
