export { AtomicWriter } from "./files/atomic-writer.ts";
export { DiskFiles } from "./files/disk-files.ts";
export { MemoryFiles, OverlayFiles } from "./files/overlay-files.ts";
export { fileError, normalizePath } from "./files/paths.ts";
export { type HostFiles, SystemFiles } from "./files/system-files.ts";
export { createSandboxHost, MemoryHost, type MemoryHostOptions, type SandboxOptions } from "./memory/memory-host.ts";
export type { ScriptedClient } from "./memory/scripted-client.ts";
export { createNodeHost, type NodeHost, type NodeHostOptions } from "./node/node-host.ts";
export { serve } from "./serve.ts";
