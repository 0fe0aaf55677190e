export { CompiledProgram } from "./compiled-program.ts";
export { digest } from "./digest.ts";
export { FolderStore } from "./folder-store.ts";
export {
  ABSENT,
  type Answer,
  type Findings,
  Inquiry,
  includedPath,
  type ParentFailure,
  type Question,
  type Surroundings,
} from "./inquiry.ts";
export { Loader, type LoaderOptions } from "./loader.ts";
export { type Artifact, MemoryStore, type ModuleStore } from "./module-store.ts";
export { type Compiler, inheritCycle, type Outcome, outcomeOf, replay } from "./obtain.ts";
export { ModuleRecord, type Positions, type Summary } from "./record.ts";
export { positionFinder, scriptNameOf } from "./script.ts";
export { contentOf, type SourceContent, SourceTree, type SourceTreeOptions } from "./source-tree.ts";
