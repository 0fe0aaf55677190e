export { digest } from "./digest.ts";
export { FolderStore } from "./folder-store.ts";
export { nodeLoading } from "./platform.ts";
