export { type Build, type BuildOptions, buildProject } from "./build.ts";
export { compileAfresh } from "./compile-afresh.ts";
export { FileStatuses } from "./file-statuses.ts";
export { ignoredPaths } from "./git-ignored.ts";
export { buildUnlessUnchanged } from "./last-build.ts";
export { isProgram, isTestFile, listMudlib, pathMatcher, USUAL_TEST_FILES } from "./mudlib-tree.ts";
export type { Report } from "./report/report.ts";
export { SurveyedMudlib } from "./surveyed-mudlib.ts";
export { ChangeWatcher } from "./watch.ts";
