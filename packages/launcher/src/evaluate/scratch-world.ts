import type { CommonSettings, Dialect, ProjectOptions } from "@lpcc/driver-contract";
import { namedDialect, UsageError } from "@lpcc/driver-contract";
import type { Artifact, ModuleStore, Outcome } from "@lpcc/loader";
import { DiskFiles } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import { DEFAULT_DIALECT } from "@lpcc/project";
import { BootError, type Driver } from "@lpcc/runtime";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { assembleInMemory, type Failure, guardedCall, type MemoryWorldOptions, machineOf } from "@lpcc/world";
import { folderForSnippets, SNIPPET_FILE, SNIPPET_NAME, type SnippetProgram } from "@lpcc/world/snippets";
import { addedEfunsOf } from "../added-efuns.ts";
import { loadDialect } from "../drivers.ts";
import { INSTALLED } from "../installation.ts";
import { FolderStore } from "../modules/folder-store.ts";
import { onNode } from "../modules/index.ts";

export type Evaluation =
  | { readonly kind: "refused"; readonly diagnostics: readonly Diagnostic[] }
  | ({ readonly kind: "failed"; readonly output: string } & Failure)
  /** `result` is as `%O` shows it. Statements that return nothing have none. */
  | { readonly kind: "done"; readonly output: string; readonly result: string | undefined };

/** A world in memory with one file for what the user types. */
export interface ScratchWorld {
  readonly driver: Driver;
  readonly loader: ProgramLoader;
  readonly path: string;
  /** Saves the program as that file, and runs it. `afterSaving` may refuse it with false. */
  run(program: SnippetProgram, afterSaving?: () => boolean): Evaluation;
  /** Hears of what is printed between runs, as by the callback of a plugin's promise. */
  onLateOutput(listener: (output: string) => void): void;
  /** Resolves once no promise of a plugin is pending. */
  settled(): Promise<void>;
}

/** Boots the master and simul_efuns of a mudlib, or a bare master. */
export async function openScratchWorld(
  where: Project | ProjectOptions,
  onOutcome?: (outcome: Outcome, driver: Driver) => void,
): Promise<ScratchWorld> {
  let snippetPath = SNIPPET_FILE;
  let snippetArtifact: Artifact | undefined;
  const built = "setup" in where ? new FolderStore(where.outDir) : undefined;
  const store: ModuleStore = {
    isTrusted: true,
    record: (path) => built?.record(path),
    code: (path, output) => built?.code(path, output),
    save(path, artifact) {
      if (path === snippetPath) snippetArtifact = artifact;
    },
  };
  let printed = "";
  let lateListener: ((output: string) => void) | undefined;
  const reportLateOutput = (): void => {
    if (printed !== "") lateListener?.(printed);
    printed = "";
  };
  const log = (text: string): void => {
    // Both drivers put a bracket before what is written with no player there to read it.
    printed += text.replace(/^\]/, "");
    if (lateListener) queueMicrotask(reportLateOutput);
  };
  const dialect = await loadDialect(("setup" in where ? where.setup.dialect : namedDialect(where)) ?? DEFAULT_DIALECT);
  const { settings, ...mudlib } = mudlibOf(where, dialect);
  const { driver, host, bridge, loader } = assembleInMemory(onNode, dialect, dialect.printingEverything(settings), {
    ...mudlib,
    store,
    log,
    compiler: INSTALLED.compiler,
    onOutcome: (outcome) => onOutcome?.(outcome, driver),
  });
  try {
    driver.bootMaster();
  } catch (error) {
    if (!(error instanceof BootError)) throw error;
    throw new UsageError(`${error.message}\n${printed}`.trim());
  }

  snippetPath = folderForSnippets(driver, host.files, dialect.masterOf(settings)) + SNIPPET_FILE;

  const run: ScratchWorld["run"] = (program, afterSaving) => {
    host.files.add(snippetPath, program.text);
    snippetArtifact = undefined;
    printed = "";
    const isReady = afterSaving?.() ?? true;
    let output = "";
    const outcome = guardedCall(driver.world, () => {
      if (!isReady) return undefined;
      const object = driver.loadObject(snippetPath);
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
    if (!isReady)
      return { kind: "failed", output: printed, message: "A parent is missing, or does not compile.", trace: [] };
    if ("value" in outcome)
      return { kind: "done", output, result: program.hasResult ? String(outcome.value) : undefined };
    return { kind: "failed", output, message: outcome.message, trace: ownTrace(outcome.trace, snippetPath) };
  };

  return {
    driver,
    loader,
    path: snippetPath,
    run(program, afterSaving) {
      const evaluation = run(program, afterSaving);
      printed = "";
      return evaluation;
    },
    onLateOutput(listener) {
      lateListener = listener;
    },
    settled: () => bridge.pending.settled(),
  };
}

function mudlibOf(
  where: Project | ProjectOptions,
  dialect: Dialect,
): Omit<MemoryWorldOptions, "compiler"> & { settings: CommonSettings } {
  if ("setup" in where) {
    const { setup, root, hidden, options } = where;
    return {
      settings: setup.settings,
      files: new DiskFiles(root, hidden),
      encoding: options.encoding,
      efuns: addedEfunsOf(where),
    };
  }
  const files = { "master.c": dialect.bareMaster };
  return { settings: dialect.settingsInMemory(where, [], machineOf(files)), files, encoding: where.encoding };
}

function ownTrace(trace: Failure["trace"], snippetPath: string): Failure["trace"] {
  return trace
    .filter((entry) => entry.function !== "lpcc_show")
    .map((entry) => (entry.path === snippetPath ? { ...entry, path: SNIPPET_NAME } : entry));
}
