import { compile } from "@lpcc/compiler";
import { analyse } from "@lpcc/compiler/analysis";
import { efunsOf } from "@lpcc/dialects/efuns";
import { decodeSource } from "@lpcc/syntax";
import { forEachChild } from "../src/checked/children.ts";
import { PROFILES } from "./check-source.ts";

/** The one program that a source may inherit. */
const PARENT = "int level; int query_level() { return level; } nomask int query_age() { return 1; }";

/** Compiles one file without a world around it. An error in the source fails the test. */
export function compileSource(source, dialect, path = "test.c") {
  const profile = PROFILES[dialect];
  const { output, diagnostics } = compile(decodeSource(path, `${source}\n`), {
    profile,
    path,
    predefinedMacros: new Map(),
    findInclude: () => ({ kind: "missing" }),
    isEfun: (name) => efunsOf(profile).has(name),
    inherit: () => compileSource(PARENT, dialect, "parent.c").checked.scope,
    simulEfun: () => undefined,
    simulEfunStructs: () => [],
    permitsEfunOverride: () => "granted",
  });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { ...output, facts: analyse(output.checked, profile) };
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
