import { availableParallelism } from "node:os";
import type { Installation } from "@lpcc/launcher";
import type { Compiler, Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { BuildStore, type Purpose } from "./build-store.ts";
import { Crew } from "./crew.ts";
import { ProgramBuilder, type Translate } from "./program-builder.ts";
import { bootSandbox, type Sandbox } from "./sandbox.ts";

/** A worker must boot its own sandbox and warm up its own JIT, which takes as long as compiling about this many. */
const PROGRAMS_PER_WORKER = 250;
const MOST_THREADS = 8;
/** No worker starts before this many programs are known to need compiling. */
const COMPILES_BEFORE_WORKERS = 5;

export interface Pace {
  /** How many threads compile. By default it follows from the cores and the amount of work. */
  readonly jobs?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface CompileOptions extends Pace {
  readonly purpose: Purpose;
  readonly installation: Installation;
}

export interface Compiled {
  /** An unreadable file has no outcome. */
  readonly outcomes: Map<string, Outcome | undefined>;
  readonly store: BuildStore;
  readonly sandbox: Sandbox;
  /** Can build further programs. */
  readonly builder: ProgramBuilder;
}

export async function compileAll(
  project: Project,
  paths: readonly string[],
  { purpose, installation, jobs, onProgress }: CompileOptions,
): Promise<Compiled> {
  const store = new BuildStore(project, purpose, installation.stamp);
  const crew = new Crew({ project, purpose, paths });
  const hireFor = (expectedCompiles: number): void => {
    if (crew.size > 0 || !installation.buildWorker || expectedCompiles < COMPILES_BEFORE_WORKERS) return;
    crew.hire(jobs === undefined ? workersWorthwhile(expectedCompiles) : jobs - 1, installation.buildWorker);
  };
  try {
    hireFor(paths.filter((path) => !store.hasRecordOf(path)).length);
    const { compiler, translate } = assistedCompiler(installation, crew, purpose);
    const sandbox = await bootSandbox(project, store.forBoot(), compiler, {
      digests: store.digests,
      onLoad: (_, writtenFiles) => crew.announceSources(writtenFiles()),
    });
    crew.announceBoot(sandbox.writtenFiles());

    const builder = new ProgramBuilder(sandbox, store, translate);
    const unfinished = new Set(paths);
    const finish = (path: string): void => {
      if (!unfinished.delete(path)) return;
      builder.build({ path });
      onProgress?.(paths.length - unfinished.size, paths.length);
    };
    for (const path of unfinished) {
      finish(path);
      for (const delivered of crew.arrivals()) finish(delivered);
      const shareCompiled = Math.min(1, builder.compiledCount / (paths.length - unfinished.size));
      if (builder.compiledCount >= COMPILES_BEFORE_WORKERS) hireFor(unfinished.size * shareCompiled);
    }
    return { outcomes: new Map(paths.map((path) => [path, builder.build({ path })])), store, sandbox, builder };
  } finally {
    crew.dismiss();
  }
}

/** Loads the compiler on first use. In a check the workers generate no code, so the boot cannot use their results. */
function assistedCompiler(
  installation: Installation,
  crew: Crew,
  purpose: Purpose,
): { compiler: () => Compiler; translate: Translate } {
  let loaded: Compiler | undefined;
  const plain = (): Compiler => {
    loaded ??= installation.compiler({ advises: true });
    return loaded;
  };
  if (purpose === "check")
    return { compiler: plain, translate: crew.assisting((inquiry) => plain().checkProgram(inquiry)) };
  const compileProgram = crew.assisting((inquiry) => plain().compileProgram(inquiry));
  const compiler = (): Compiler => ({
    compileProgram,
    checkProgram: (inquiry) => plain().checkProgram(inquiry),
    compileSnippet: (inquiry, snippet) => plain().compileSnippet(inquiry, snippet),
    expandMacro: (name, rest) => loaded?.expandMacro(name, rest),
  });
  return { compiler, translate: compileProgram };
}

function workersWorthwhile(compiles: number): number {
  return Math.min(Math.min(availableParallelism(), MOST_THREADS) - 1, Math.floor(compiles / PROGRAMS_PER_WORKER));
}
