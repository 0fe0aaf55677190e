import type { Diagnostic } from "@lpcc/syntax";
import type { Mention, Warning } from "./facts.ts";
import type { LintedProgram } from "./mudlib.ts";
import { knownCallFault, undefinedMethod } from "./rules/calls.ts";
import { missingCallback, missingObject, passedNameFault } from "./rules/names.ts";
import { missingParentCall } from "./rules/parent-calls.ts";
import type { Survey } from "./survey.ts";

/** The rules that are wrong more than once in ten on real mudlibs: see docs/warnings.md. */
export const OFF_BY_DEFAULT: ReadonlySet<string> = new Set(["undefined-method", "format-type"]);

export interface WarningOptions {
  /** False for a rule that need not be run. By default, the rules that are on by default are run. */
  readonly wants?: (code: string) => boolean;
  /** The text that the program was checked from, where that differs from the mudlib's, as in an editor. */
  readonly textOf?: (path: string) => string | undefined;
}

/**
 * The warnings of one program, against the rest of the mudlib. The program may be a newer version of one in the survey,
 * or not be in it. A warning in a header comes up for each program that includes it.
 */
export function warningsOf(
  program: LintedProgram,
  survey: Survey,
  { wants = (code) => !OFF_BY_DEFAULT.has(code), textOf = survey.mudlib.textOf }: WarningOptions = {},
): Diagnostic[] {
  const { facts, scope } = program;
  const diagnostics: Diagnostic[] = [];
  const apply = <Fact>(
    mentions: readonly Mention<Fact>[],
    rule: (fact: Fact, line: number) => Warning | undefined,
  ): void => {
    for (const [fact, line, column, path = program.path] of mentions) {
      const warning = rule(fact, line);
      if (warning === undefined || !wants(warning.code)) continue;
      const sourceLine = textOf(path)?.split(/\r\n?|\n/, line)[line - 1] ?? "";
      const location = { path, line, column, length: 1, sourceLine };
      diagnostics.push({ ...warning, severity: "warning", location, related: [] });
    }
  };
  apply(facts.slips, (warning) => warning);
  apply(facts.objects, (path) => missingObject(path, survey));
  apply(facts.callbacks, (name) => missingCallback(name, program, survey));
  apply(facts.calls, (call) => knownCallFault(call, scope, survey));
  apply(facts.setUps, (setUp) => missingParentCall(setUp, program, survey));
  for (const texts of facts.passed) {
    const names = texts[3];
    const meaning = names.length > 0 && survey.roles().meaningOf(texts);
    if (!meaning) continue;
    apply(names, (name, line) => passedNameFault({ name, line, part: texts[0] }, meaning, program, survey));
  }
  apply(facts.patterns, ([efun, source, flags]) => {
    const fault = survey.mudlib.patternFault?.(efun, source, flags);
    return fault === undefined ? undefined : { code: "bad-pattern", message: `The pattern cannot compile: ${fault}` };
  });
  if (wants("undefined-method")) apply(facts.methods, (name) => undefinedMethod(name, survey));
  return diagnostics;
}
