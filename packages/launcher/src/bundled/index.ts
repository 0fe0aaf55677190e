export type { Catalogue, Entry, LeftOut, Payload } from "./archive.ts";
export { Bundle, type BundleContents } from "./bundle.ts";
export { dataFoldersBeside, defaultDataFolder } from "./data-folder.ts";
export { isSaveFile, isSource, parentOf, somePaths } from "./mudlib-paths.ts";
