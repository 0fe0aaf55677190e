import { MemoryStore } from "@lpcc/loader";
import { Bytes, Float, kindOf, LpcObject, live, Mapping, Struct } from "@lpcc/runtime";
import { guardedCall } from "@lpcc/world";
import { bareMudlib, createMemoryWorld } from "./worlds.ts";

export const DIALECTS = ["ldmud", "fluffos"] as const;

/** Shared by the worlds of one test file, so that the master is compiled once. */
const store = new MemoryStore();

/** Boots a world in memory. `files` go over a master that allows everything; the rest is `createMemoryWorld`'s. */
export function boot({ dialect, files = {}, ...options }) {
  const world = createMemoryWorld({ dialect, store, ...options, files: { ...bareMudlib(dialect), ...files } });
  world.driver.start();
  return world;
}

/** Calls a function of an object, loading it first. An LPC error becomes a thrown `Error` with its text. */
export function callLpc({ driver, host }, path, name, ...args) {
  const { world } = driver;
  const outcome = guardedCall(world, () => toPlain(world.calls.apply(driver.loadObject(path), name, args)));
  if ("value" in outcome) return outcome.value;
  throw Object.assign(new Error(outcome.message), { trace: outcome.trace, log: host.process.errors });
}

/** Runs `source` as /test.c, and gives what its function `call` returns, as `toPlain` has it. */
export function runLpc(source, { dialect, call = "run", files = {}, ...options }) {
  return callLpc(boot({ dialect, ...options, files: { ...files, "test.c": source } }), "/test", call);
}

/**
 * Compiles many snippets as one program, which is much faster than a world for each. A snippet is an expression, or
 * statements with a `return`. The result runs one of them; the world is booted by its first use.
 */
export function snippets(sources, { dialect, prelude = "", files = {}, ...options }) {
  const body = (source) => (/\breturn\b/.test(source) && /[;}]\s*$/.test(source) ? source : `return ${source};`);
  const functions = sources.map((source, index) => `mixed snippet_${index}() { ${body(source)} }`);
  let world = null;
  return (source) => {
    world ??= boot({ dialect, ...options, files: { ...files, "test.c": [prelude, ...functions].join("\n") } });
    return callLpc(world, "/test", `snippet_${sources.indexOf(source)}`);
  };
}

/** One test for each `[snippet, expected]`. A RegExp expects an error whose text matches it. */
export function testSnippets(options, rows) {
  const run = snippets(
    rows.map(([source]) => source),
    options,
  );
  test.each(rows)(`${options.dialect}: %s`, (source, expected) => {
    if (expected instanceof RegExp) expect(() => run(source)).toThrow(expected);
    else expect(run(source)).toEqual(expected);
  });
}

export const float = (value) => ({ float: value });

/** Ints, strings and arrays stay; a float is `float(n)`, a mapping a Map, and an object its name in `<>`. */
export function toPlain(stored) {
  const value = live(stored) ?? 0;
  if (typeof value !== "object") return typeof value === "number" ? value + 0 : value;
  if (Array.isArray(value)) return Array.from(value, toPlain);
  if (value instanceof Float) return float(value.value);
  if (value instanceof Bytes) return { bytes: [...value.data] };
  if (value instanceof Struct) return { struct: Array.from(value.values, toPlain) };
  if (value instanceof LpcObject) return `</${value.name}>`;
  if (!(value instanceof Mapping)) return `<${kindOf(value)}>`;
  return new Map(
    value.keys().map((key) => [toPlain(key), toPlain(value.width === 1 ? value.get(key) : value.getRow(key))]),
  );
}
