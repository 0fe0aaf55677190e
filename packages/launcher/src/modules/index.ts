export { digest } from "./digest.ts";
export { bytecodeFileIn, FolderStore } from "./folder-store.ts";
export { nodeLoading } from "./platform.ts";
