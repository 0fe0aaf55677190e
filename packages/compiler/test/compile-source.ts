import { compile } from "@lpcc/compiler";
import { inspect } from "@lpcc/compiler/inspect";
import { efunsOf } from "@lpcc/dialects/efuns";
import { decodeSource } from "@lpcc/syntax";
import { forEachChild } from "../src/checked/children.ts";
import { PROFILES } from "./check-source.ts";

/** The one program that a source may inherit. */
const PARENT = "int level; int query_level() { return level; } nomask int query_age() { return 1; }";

function hostFor(dialect, path) {
  const profile = PROFILES[dialect];
  return {
    profile,
    path,
    predefinedMacros: new Map(),
    findInclude: () => ({ kind: "missing" }),
    isEfun: (name) => efunsOf(profile).has(name),
    inherit: () => compileSource(PARENT, dialect, "parent.c").checked.scope,
    simulEfun: () => undefined,
    simulEfunStructs: () => [],
    permitsEfunOverride: () => "granted",
  };
}

/** Checks one file that may have errors. */
export function inspectSource(source, dialect) {
  return inspect(decodeSource("test.c", `${source}\n`), hostFor(dialect, "test.c"));
}

/** Compiles one file without a world around it. An error in the source fails the test. */
export function compileSource(source, dialect, path = "test.c") {
  const { output, diagnostics } = compile(decodeSource(path, `${source}\n`), hostFor(dialect, path));
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return output;
}

/** Every statement and expression in a program's functions and their function literals, parents first. */
export function nodesOf({ functions }) {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    if (node.kind === "function-literal") node.function.body.forEach(visit);
    forEachChild(node, visit);
  };
  for (const { body } of functions) body.forEach(visit);
  return nodes;
}

export function callsOf(checked, name) {
  return nodesOf(checked).filter((node) => node.kind === "function-call" && node.target.name === name);
}
