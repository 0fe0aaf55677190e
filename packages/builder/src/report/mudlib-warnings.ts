import { type LintedProgram, Survey, warningsOf } from "@lpcc/compiler/lint";
import { once } from "@lpcc/dialects/basics";
import { decodeText } from "@lpcc/driver-contract";
import type { Outcome } from "@lpcc/loader";
import { masterOf, type Project } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { isProgram, type MudlibTree } from "../mudlib-tree.ts";
import type { Sandbox } from "../sandbox.ts";
import type { WarningPolicy } from "./warning-policy.ts";

type Surveyed = Pick<Outcome, "path" | "record" | "program">;

export interface BuiltMudlib {
  readonly project: Project;
  readonly tree: MudlibTree;
  readonly sandbox: Sandbox;
  readonly outcomes: ReadonlyMap<string, Surveyed | undefined>;
  readonly fragments: ReadonlySet<string>;
}

export function textOf({ surroundings }: Sandbox, path: string): string | undefined {
  const bytes = surroundings.sources.files.read(path);
  return bytes && decodeText(bytes);
}

/** What no driver can see, since it compiles one file at a time. */
export function mudlibWarnings(
  programs: readonly LintedProgram[],
  survey: Survey,
  policy: WarningPolicy,
): Diagnostic[] {
  return programs.flatMap((program) => warningsOf(program, survey, { wants: (code) => policy.mayWant(code) }));
}

export function surveyOf({ project, tree, sandbox, outcomes, fragments }: BuiltMudlib): Survey {
  const master = masterOf(project.setup);
  const files = new Set(tree.files);
  const isUnknown = (path: string): boolean => !outcomes.get(path)?.program && !fragments.has(path);
  return new Survey({
    profile: project.setup.settings.profile,
    master: (sandbox.loaded.get(`${master}.lpc`) ?? sandbox.loaded.get(`${master}.c`))?.program?.scope,
    hasDefaultMethod: sandbox.driver.world.calls.defaultMethod !== null,
    programs: () => [...outcomes.values()].flatMap((outcome) => lintedProgram(outcome) ?? []),
    brokenPrograms: () => tree.files.filter((path) => isProgram(path, project) && isUnknown(path)),
    programArguments: project.options.programArguments,
    functionArguments: project.options.functionArguments,
    patternFault: sandbox.driver.patternFault,
    isFile: (path) => files.has(path),
    textOf: (path) => textOf(sandbox, path),
  });
}

const lintedPrograms = new WeakMap<Surveyed, LintedProgram | undefined>();

/** Undefined for a program that did not compile. */
export function lintedProgram(outcome: Surveyed | undefined): LintedProgram | undefined {
  if (!outcome?.program) return undefined;
  const { path, record, program } = outcome;
  return once(lintedPrograms, outcome, () => {
    const facts = record.part("advice")?.facts;
    return facts && { path, scope: program.scope, facts };
  });
}
