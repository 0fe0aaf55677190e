import { basename, dirname, extname, join } from "node:path";

/** The part of a data folder that is lpcc's own, and hidden from LPC. */
export const OWN_FOLDER = ".lpcc";
export const DATA_SUFFIX = "-data";

/** "mud.mjs" => "mud-data", beside it. */
export function defaultDataFolder(bundleFile: string): string {
  return join(dirname(bundleFile), basename(bundleFile, extname(bundleFile)) + DATA_SUFFIX);
}
