export type { Catalogue, Entry, LeftOut, Payload } from "./archive.ts";
export { Bundle, type BundleContents } from "./bundle.ts";
export { dataFoldersBeside } from "./data-folder.ts";
export { defaultDataFolder } from "./data-folder-paths.ts";
export { isSaveFile, somePaths } from "./mudlib-paths.ts";
