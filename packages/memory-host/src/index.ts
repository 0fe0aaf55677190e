export { LOOPBACK, LoopbackNames } from "./loopback-names.ts";
export { MemoryHost, type MemoryHostOptions } from "./memory-host.ts";
export { MemoryFiles, type OverlayEntry, OverlayFiles, type ReadableFiles } from "./overlay-files.ts";
export { PipeEnd } from "./pipe.ts";
export type { Platform } from "./platform.ts";
export { MemoryProcess } from "./process.ts";
export type { ScriptedClient } from "./scripted-client.ts";
