export type { AddedEfun } from "./added-efuns.ts";
export { readEfuns, withEfuns } from "./added-efuns.ts";
export { type DebugOptions, openInspector } from "./debugging.ts";
export { loadDialect } from "./drivers.ts";
export { tuneForServing } from "./engine/index.ts";
export type { Installation } from "./installation.ts";
export { INSTALLED } from "./installation.ts";
export { KeepingStore } from "./keeping-store.ts";
export { runProject } from "./run-project.ts";
