export { publicReport } from "../report/public-report.ts";
export type { Report } from "../report/report.ts";
export { type Build, type BuildOptions, buildProject } from "./build.ts";
export { isProgram, listMudlib } from "./mudlib-tree.ts";
export { tuneForBuilding } from "./tuning.ts";
export { ChangeWatcher } from "./watch.ts";
