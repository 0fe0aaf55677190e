export type { DebugOptions } from "./debugging.ts";
export { runProject } from "./run-project.ts";
