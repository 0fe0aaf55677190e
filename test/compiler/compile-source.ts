import { compile } from "@lpcc/compiler";
import { efunsOf } from "@lpcc/dialects/efuns";
import { decodeSource } from "@lpcc/syntax";
import { PROFILES } from "../check/check-source.ts";

/** The one program that a source may inherit. */
const PARENT = "int level; int query_level() { return level; } nomask int query_age() { return 1; }";

/** Compiles one file without a world around it. An error in the source fails the test. */
export function compileSource(source, dialect, path = "test.c") {
  const profile = PROFILES[dialect];
  const { output, parsed, diagnostics } = compile(decodeSource(path, `${source}\n`), {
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
  return { ...output, sources: parsed.sources };
}
