export { readCacheFile, writeCacheFile } from "./cache-file.ts";
export { CodeCache } from "./code-cache.ts";
export { prepareBuild, prepareServer, ServerTuning, tuneForServing } from "./flags.ts";
