export { type DriverSetup, masterOf, PrintInstead } from "./driver-setup.ts";
export { isFluffosConfig } from "./find-settings.ts";
export { kindOf, realPath, shellWord, shownPath } from "./host-files.ts";
export type { ProjectOptions } from "./options.ts";
export { openLdmudCommandLine, openProject, type Project, type ProjectRequest } from "./project.ts";
export { didYouMean, nearestWord } from "./suggestion.ts";
export { causeOf, UsageError } from "./usage-error.ts";
