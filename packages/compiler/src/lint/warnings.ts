import type { ProgramScope } from "@lpcc/dialects/interface";
import type { Diagnostic } from "@lpcc/syntax";
import { suggest } from "../check/findings/finding.ts";
import { type Mention, withoutExtension } from "./facts.ts";
import type { LintedProgram, Survey } from "./survey.ts";

/** The rules that are wrong more than once in ten on real mudlibs: see docs/warnings.md. */
export const OFF_BY_DEFAULT: ReadonlySet<string> = new Set(["undefined-method", "format-type"]);

type Warning = Pick<Diagnostic, "code" | "message" | "help">;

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
  { path: program, scope, facts }: LintedProgram,
  survey: Survey,
  { wants = (code) => !OFF_BY_DEFAULT.has(code), textOf = survey.mudlib.textOf }: WarningOptions = {},
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const apply = (mentions: readonly Mention[], rule: (text: string) => Warning | undefined): void => {
    for (const [text, line, column, path = program] of mentions) {
      const warning = rule(text);
      if (warning === undefined || !wants(warning.code)) continue;
      const sourceLine = textOf(path)?.split(/\r\n?|\n/, line)[line - 1] ?? "";
      const location = { path, line, column, length: 1, sourceLine };
      diagnostics.push({ ...warning, severity: "warning", location, related: [] });
    }
  };
  apply(facts.objects, (path) => missingObject(path, survey));
  if (wants("undefined-method") && !survey.mudlib.hasDefaultMethod)
    apply(facts.methods, (name) => undefinedMethod(name, survey));
  apply(facts.callbacks, (name) => missingCallback(name, scope, survey));
  apply(facts.formatCounts, (message) => ({ code: "format-count", message }));
  apply(facts.formatTypes, (message) => ({ code: "format-type", message }));
  return diagnostics;
}

function missingObject(written: string, survey: Survey): Warning | undefined {
  const path = withoutExtension(written);
  if (survey.isProgram(path) || survey.mayBeVirtual(path)) return undefined;
  const namesake = survey.namesakeOf(path);
  return {
    code: "missing-object",
    message: `There is no program /${path}`,
    ...(namesake && { help: `Did you mean /${namesake}?` }),
  };
}

function undefinedMethod(name: string, survey: Survey): Warning | undefined {
  if (survey.functionNames().has(name) || survey.namesInBrokenPrograms().has(name)) return undefined;
  return {
    code: "undefined-method",
    message: `No program defines ${name}()`,
    ...suggest(name, survey.functionNames()),
  };
}

function missingCallback(name: string, scope: ProgramScope, survey: Survey): Warning | undefined {
  const { path } = scope.program;
  const isSupplied = survey.heirsOf(path).some((heir) => heir.findFunction(name) !== undefined);
  if (isSupplied || survey.namesInBrokenPrograms().has(name)) return undefined;
  const known = scope.functions().map(({ declaration }) => declaration.name);
  return { code: "missing-callback", message: `/${path} has no function ${name}() to call`, ...suggest(name, known) };
}
