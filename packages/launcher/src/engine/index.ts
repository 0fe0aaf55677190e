export { readCacheFile, writeCacheFile } from "./cache-file.ts";
export { CodeCache } from "./code-cache.ts";
export { ServerTuning, tuneForBuilding, tuneForServing } from "./flags.ts";
