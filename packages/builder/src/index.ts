export { type Build, type BuildOptions, buildProject } from "./build.ts";
export { FileStatuses } from "./file-statuses.ts";
export { buildUnlessUnchanged } from "./last-build.ts";
export { isProgram, listMudlib, pathMatcher } from "./mudlib-tree.ts";
export type { Report } from "./report/report.ts";
export { ChangeWatcher } from "./watch.ts";
