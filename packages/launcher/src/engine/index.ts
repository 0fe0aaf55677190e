export { prepareBuild, prepareEditing, prepareServer, ServerTuning, tuneForServing } from "@lpcc/node-host/v8-flags";
export { afterStart } from "./after-start.ts";
export { makeFolder, readCacheFile, writeCacheFile } from "./cache-file.ts";
export { CodeCache } from "./code-cache.ts";
