export type { FluffosSetup, LdmudSetup } from "./driver-setup.ts";
export { configureFluffos, configureLdmud, type DriverSetup, masterOf, PrintInstead } from "./driver-setup.ts";
export { isFluffosConfig } from "./find-settings.ts";
export {
  decodeText,
  entriesOf,
  isWithin,
  kindOf,
  readIfPresent,
  realPath,
  shellWord,
  shownPath,
} from "./host-files.ts";
export { isJsonObject, JsonFile } from "./json-file.ts";
export type { ProjectOptions } from "./options.ts";
export { mergeOptions, objectName } from "./options.ts";
export type { Output } from "./output-folder.ts";
export { claimOutputFolder } from "./output-folder.ts";
export { openLdmudCommandLine, openProject, type Project, type ProjectRequest } from "./project.ts";
export { didYouMean, nearestWord } from "./suggestion.ts";
export { causeOf, UsageError } from "./usage-error.ts";
