export { MemoryHost, type MemoryHostOptions } from "./memory-host.ts";
export { MemoryFiles, OverlayFiles, type ReadableFiles } from "./overlay-files.ts";
export type { Platform } from "./platform.ts";
export type { ScriptedClient } from "./scripted-client.ts";
