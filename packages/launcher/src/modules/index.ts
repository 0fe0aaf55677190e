export { digest } from "./digest.ts";
export { bytecodeFileIn, FolderStore } from "./folder-store.ts";
export { isFresh, KeptDigests } from "./kept-digests.ts";
export { nodeLoading, onNode } from "./platform.ts";
