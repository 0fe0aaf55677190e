export { openCommandLine } from "./command-line.ts";
export { DEFAULT_DIALECT, DIALECTS, masterOf } from "./dialects.ts";
export { type MudlibPlace, mudlibNear } from "./enclosing-mudlib.ts";
export { dialectOfSettingsFile } from "./find-settings.ts";
export {
  entriesOf,
  isWithin,
  kindOf,
  readIfPresent,
  realPath,
  shellWord,
  shownPath,
} from "./host-files.ts";
export { isJsonObject, JsonFile } from "./json-file.ts";
export { thisMachine } from "./machine.ts";
export type { Output } from "./output-folder.ts";
export { claimOutputFolder } from "./output-folder.ts";
export { openProject, type Plugins, type Project, type ProjectRequest } from "./project.ts";
export { didYouMean, nearestWord } from "./suggestion.ts";
export { writeProjectFile } from "./write-project-file.ts";
