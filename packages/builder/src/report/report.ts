import type { Survey } from "@lpcc/compiler/lint";
import type { Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { masterOf } from "@lpcc/project";
import { atMissingSemicolon, type Diagnostic } from "@lpcc/syntax";
import { isFaultCode } from "@lpcc/syntax/codes";
import { withEfunHelp } from "../advice/missing-efuns.ts";
import type { LoadFailures } from "../load-all.ts";
import type { MudlibTree } from "../mudlib-tree.ts";
import type { Sandbox } from "../sandbox.ts";
import {
  type BaselineEntry,
  compareWithBaseline,
  entriesOf,
  readBaseline,
  staleWarning,
  writeBaseline,
} from "./baseline.ts";
import { aboutFile, distinctAndSorted } from "./diagnostics.ts";
import { LOAD_ERROR, loadErrors } from "./load-errors.ts";
import { MissingFileAdvisor } from "./missing-files.ts";
import { MissingMacroAdvisor } from "./missing-macros.ts";
import { lintedProgram, mudlibWarnings, textOf } from "./mudlib-warnings.ts";
import { WarningPolicy } from "./warning-policy.ts";

export interface ProgramStatus {
  readonly path: string;
  readonly ok: boolean;
  readonly cached: boolean;
  /** It does not compile alone, but as a part of another program. */
  readonly fragment?: true;
}

export interface Report {
  readonly programs: readonly ProgramStatus[];
  /** Sorted by place, without those that are switched off or in the baseline. */
  readonly diagnostics: readonly Diagnostic[];
  readonly errorCount: number;
  readonly warningCount: number;
  /** How many the baseline has taken out. */
  readonly knownErrorCount: number;
  readonly knownWarningCount: number;
  /** No errors, and no more warnings than allowed. */
  readonly ok: boolean;
}

export interface Findings {
  readonly project: Project;
  readonly tree: MudlibTree;
  readonly sandbox: Sandbox;
  readonly outcomes: ReadonlyMap<string, Outcome | undefined>;
  readonly survey: Survey;
  readonly fragments: ReadonlySet<string>;
  /** Absent if the programs were not loaded. */
  readonly loadFailures?: LoadFailures;
  readonly isExcluded: (path: string) => boolean;
  /** Where files were named: those, and the programs that were checked for them. */
  readonly only?: ReadonlySet<string>;
  /** An editor reports on one program at each keystroke, and keeps what these know of the whole mudlib. */
  readonly missingFiles?: MissingFileAdvisor;
  readonly macros?: MissingMacroAdvisor;
  readonly portable?: boolean;
  readonly writesBaseline?: boolean;
}

export function gatherReport(findings: Findings): Report {
  const { project, tree, sandbox, outcomes, survey, fragments, isExcluded, only, loadFailures } = findings;
  const policy = new WarningPolicy(project.options, (path) => textOf(sandbox, path) ?? "");
  const advisor =
    findings.missingFiles ?? new MissingFileAdvisor(tree.files, outcomes.values(), project.options.preload === true);
  const macros = findings.macros ?? new MissingMacroAdvisor(tree.files, (path) => textOf(sandbox, path));
  const perProgram = [...outcomes]
    .filter(([path]) => !fragments.has(path))
    .map(([path, outcome]) => {
      if (!outcome) return [unreadable(path, "permission denied, or it is gone")];
      return [...advisor.advise(outcome), ...(findings.portable ? portabilityErrors(outcome) : [])];
    });
  const folders = only ? [] : tree.unreadable.filter(({ path }) => !isExcluded(path));
  const linted = only ? [...outcomes.values()].flatMap((outcome) => lintedProgram(outcome) ?? []) : survey.programs();
  const all = distinctAndSorted([
    ...perProgram
      .flat()
      .map((diagnostic) => withEfunHelp(macros.advise(atMissingSemicolon(diagnostic)), project.setup)),
    ...folders.map(({ path, cause }) => unreadable(path, cause)),
    ...bootWarnings(findings),
    ...loadErrors(loadFailures ?? new Map(), (path) => textOf(sandbox, path)),
    ...mudlibWarnings(linted, survey, policy),
  ]).filter((diagnostic) => policy.keeps(diagnostic));

  const baseline = findings.writesBaseline
    ? writeBaseline(project, all, loadFailures ? [] : entriesOf(project, LOAD_ERROR))
    : readBaseline(project);
  const { fresh, known, gone } = compareWithBaseline(baseline, all);
  const wasLookedFor = ({ path, code }: BaselineEntry): boolean => {
    // What a load does depends on those before it, so only loading everything shows that an error is gone.
    if (code === LOAD_ERROR && (only || !loadFailures)) return false;
    return (only?.has(path) ?? !isExcluded(path)) && (!isFaultCode(code) || policy.isOn(code, path));
  };
  const stale = gone
    .filter(wasLookedFor)
    .map(staleWarning)
    .filter((warning) => policy.keeps(warning));
  const diagnostics = distinctAndSorted([...fresh, ...stale]).map((diagnostic) => policy.withSeverity(diagnostic));

  const errorCount = countErrors(diagnostics);
  const warningCount = diagnostics.length - errorCount;
  return {
    programs: [...outcomes].map(([path, outcome]) => ({
      path,
      ok: outcome?.program !== undefined,
      cached: outcome?.isCached === true,
      ...(fragments.has(path) && { fragment: true }),
    })),
    diagnostics,
    errorCount,
    warningCount,
    knownErrorCount: countErrors(known),
    knownWarningCount: known.length - countErrors(known),
    ok: errorCount === 0 && warningCount <= (project.options.maxWarnings ?? Infinity),
  };
}

function countErrors(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}

function unreadable(path: string, cause: string): Diagnostic {
  return aboutFile(path, { code: "unreadable", severity: "error", message: `Cannot read /${path}: ${cause}` });
}

/** The C driver would refuse these, which is what --portable asks about. */
function portabilityErrors({ record }: Outcome): Diagnostic[] {
  return (record.part("advice")?.portability ?? []).map((diagnostic) => ({ ...diagnostic, severity: "error" }));
}

function bootWarnings({ project, sandbox: { failure }, tree }: Findings): Diagnostic[] {
  if (!failure) return [];
  const master = masterOf(project.setup);
  const path = tree.files.includes(`${master}.lpc`) ? `${master}.lpc` : `${master}.c`;
  const message = `The master did not boot, so the build goes on from the settings alone: ${failure.cause}`;
  const lastLines = failure.log.trim().split("\n").slice(-8).join("\n");
  const missed =
    failure.missedFolder &&
    `It tried to write in /${failure.missedFolder}, which does not exist. Git and archives drop empty folders.`;
  return [
    aboutFile(path, {
      code: "master-not-booted",
      severity: "warning",
      message,
      help: [missed, lastLines && `Its log ends:\n${lastLines}`].filter(Boolean).join("\n"),
    }),
  ];
}
