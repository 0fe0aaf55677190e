export { digest } from "./digest.ts";
export { bytecodeFileIn, FolderStore } from "./folder-store.ts";
export { nodeLoading, onNode } from "./platform.ts";
