import { type Compiler, MemoryStore, type ModuleStore } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { ProgramBuilder } from "./program-builder.ts";
import { bootSandbox } from "./sandbox.ts";

const NO_STORE: ModuleStore & { holds(): boolean } = {
  record: () => undefined,
  code: () => undefined,
  save() {},
  holds: () => false,
};

/** Passes programs through a compiler for the sake of what it notes, and keeps nothing. Gives those that fail. */
export async function compileAfresh(project: Project, paths: readonly string[], compiler: Compiler): Promise<string[]> {
  const sandbox = await bootSandbox(project, new MemoryStore(), () => compiler);
  const builder = new ProgramBuilder(sandbox, NO_STORE, (inquiry) => compiler.compileProgram(inquiry));
  return paths.filter((path) => !builder.build({ path })?.program);
}
