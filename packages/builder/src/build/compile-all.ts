import { availableParallelism } from "node:os";
import type { Compiler, Outcome } from "@lpcc/loader";
import type { Installation } from "../launch/installation.ts";
import type { Project } from "../project/project.ts";
import { BuildStore } from "./build-store.ts";
import { ProgramBuilder } from "./program-builder.ts";
import { bootSandbox, type Sandbox } from "./sandbox.ts";
import { BroadcastExchange, claimPaths, newAssignment, runWorker } from "./threads.ts";

/** A worker must boot its own sandbox and warm up its own JIT, which takes as long as compiling about this many. */
const PROGRAMS_PER_WORKER = 250;
const MOST_THREADS = 8;
/** Workers start once this many programs have turned out to need compiling. */
const COMPILES_BEFORE_WORKERS = 5;

/** What one thread builds with. */
export interface Workshop {
  readonly project: Project;
  readonly writes: boolean;
  readonly installation: Installation;
  readonly store: BuildStore;
  readonly sandbox: Sandbox;
  readonly builder: ProgramBuilder;
}

export async function openWorkshop(project: Project, writes: boolean, installation: Installation): Promise<Workshop> {
  let loaded: Compiler | undefined;
  const compiler = (): Compiler => {
    loaded ??= installation.compiler();
    return loaded;
  };
  const store = new BuildStore(project.outDir, writes);
  const sandbox = await bootSandbox(project, store.forBoot(), compiler);
  return { project, writes, installation, store, sandbox, builder: new ProgramBuilder(sandbox, store, compiler) };
}

export interface Pace {
  /** How many threads compile. By default it follows from the cores and the amount of work. */
  readonly jobs?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** An unreadable file has no outcome. */
export async function compileAll(
  { project, writes, installation, builder }: Workshop,
  paths: readonly string[],
  { jobs, onProgress }: Pace,
): Promise<Map<string, Outcome | undefined>> {
  const assignment = newAssignment(project, writes, paths);
  const { buildWorker } = installation;
  let exchange: BroadcastExchange | undefined;
  let workers: Promise<void>[] = [];
  try {
    for (const path of claimPaths(assignment)) {
      builder.build({ path });
      const taken = Math.min(paths.length, Atomics.load(assignment.cursor, 0));
      onProgress?.(taken, paths.length);
      if (exchange || !buildWorker || builder.compiledCount < COMPILES_BEFORE_WORKERS) continue;
      const count =
        jobs === undefined ? workersWorthwhile(paths.length - taken, builder.compiledCount / taken) : jobs - 1;
      if (count === 0) continue;
      exchange = new BroadcastExchange(assignment.channel);
      builder.exchange = exchange;
      workers = Array.from({ length: count }, () => runWorker(buildWorker, assignment));
    }
    await Promise.all(workers);
    return new Map(paths.map((path) => [path, builder.build({ path })]));
  } finally {
    Atomics.store(assignment.cursor, 0, paths.length);
    builder.exchange = undefined;
    exchange?.close();
  }
}

function workersWorthwhile(remaining: number, shareCompiled: number): number {
  const expected = remaining * Math.min(1, shareCompiled);
  return Math.min(Math.min(availableParallelism(), MOST_THREADS) - 1, Math.floor(expected / PROGRAMS_PER_WORKER));
}
