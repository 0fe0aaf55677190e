export { driverMaker } from "../assemble.ts";
export type { Catalogue, Extent, Payload } from "./archive.ts";
export { parentOf } from "./archive.ts";
export { Bundle, type BundleContents } from "./bundle.ts";
export { defaultDataFolder } from "./data-folder.ts";
