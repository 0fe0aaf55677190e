import type { Artifact, ModuleStore } from "@lpcc/loader";
import { DiskFiles } from "@lpcc/node-host";
import type { Project, ProjectOptions } from "@lpcc/project";
import { UsageError } from "@lpcc/project";
import { BootError } from "@lpcc/runtime";
import type { Diagnostic } from "@lpcc/syntax";
import { bareMudlib } from "../memory/bare-mudlib.ts";
import { type Failure, guardedCall } from "../memory/guarded-call.ts";
import { createMemoryWorld, type MemoryWorldOptions } from "../memory/index.ts";
import { FolderStore } from "../modules/folder-store.ts";
import { SNIPPET_NAME, SNIPPET_PATH, type SnippetForm, snippetProgram } from "./snippet-program.ts";

export type Evaluation =
  | { readonly kind: "refused"; readonly diagnostics: readonly Diagnostic[] }
  | ({ readonly kind: "failed"; readonly output: string } & Failure)
  /** `result` is as `%O` shows it. Statements that return nothing have none. */
  | { readonly kind: "done"; readonly output: string; readonly result: string | undefined };

/** Evaluates LPC in memory, with the master and simul_efuns of a mudlib or with a bare master. */
export function evaluate(code: string, where: Project | ProjectOptions): Evaluation {
  let snippetArtifact: Artifact | undefined;
  const built = "setup" in where ? new FolderStore(where.outDir) : undefined;
  const store: ModuleStore = {
    record: (path) => built?.record(path),
    code: (path) => built?.code(path),
    save(path, artifact) {
      if (path === SNIPPET_PATH) snippetArtifact = artifact;
    },
  };
  let printed = "";
  const log = (text: string): void => {
    // Both drivers put a bracket before what is written with no player there to read it.
    printed += text.replace(/^\]/, "");
  };
  const { driver, host } = createMemoryWorld({ ...worldOptions(where), store, log });
  if ("config" in driver) driver.config.noninteractiveStderrWrite = 1;
  try {
    driver.bootMaster();
  } catch (error) {
    if (!(error instanceof BootError)) throw error;
    throw new UsageError(`${error.message}\n${printed}`.trim());
  }

  const attempt = (form: SnippetForm): Evaluation => {
    const program = snippetProgram(code, form);
    host.files.add(SNIPPET_PATH, program.text);
    snippetArtifact = undefined;
    let output = "";
    const outcome = guardedCall(driver.world, () => {
      const object = driver.loadObject(SNIPPET_PATH);
      printed = "";
      try {
        return driver.world.calls.apply(object, "lpcc_show");
      } finally {
        // What follows is the driver's own report of the error.
        output = printed;
      }
    });
    const summary = (snippetArtifact as Artifact | undefined)?.summary;
    if (summary && !summary.output) {
      return {
        kind: "refused",
        diagnostics: summary.diagnostics.filter(({ severity }) => severity === "error").map(program.unwrap),
      };
    }
    if ("value" in outcome)
      return { kind: "done", output, result: program.hasResult ? String(outcome.value) : undefined };
    return { kind: "failed", output, message: outcome.message, trace: ownTrace(outcome.trace) };
  };

  const asExpression = attempt("expression");
  if (asExpression.kind !== "refused") return asExpression;
  const asStatements = attempt("statements");
  return asStatements.kind !== "refused" || /;|\breturn\b|}\s*$/.test(code) ? asStatements : asExpression;
}

function worldOptions(where: Project | ProjectOptions): MemoryWorldOptions {
  if ("setup" in where) {
    const { setup, root, hidden, options } = where;
    return { dialect: setup.dialect, setup, files: new DiskFiles(root, hidden), encoding: options.encoding };
  }
  const { dialect = "ldmud" } = where;
  return { ...where, dialect, files: bareMudlib(dialect) };
}

function ownTrace(trace: Failure["trace"]): Failure["trace"] {
  return trace
    .filter((entry) => entry.function !== "lpcc_show")
    .map((entry) => (entry.path === SNIPPET_PATH ? { ...entry, path: SNIPPET_NAME } : entry));
}
