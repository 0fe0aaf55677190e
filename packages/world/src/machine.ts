import type { SettingsMachine } from "@lpcc/driver-contract";
import { fileError, normalizePath } from "@lpcc/host";
import { MemoryFiles } from "@lpcc/memory-host";

/** Lets a driver read its settings from a mudlib in memory, whose root is also the working folder. */
export function machineOf(contents: Readonly<Record<string, string | Uint8Array>>): SettingsMachine {
  const files = new MemoryFiles(contents, () => 0);
  return {
    resolve(...parts) {
      const start = parts.findLastIndex((part) => part.startsWith("/"));
      return `/${normalizePath(parts.slice(Math.max(0, start)).join("/")) ?? ""}`;
    },
    pathWithin: (folder, path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined),
    kindOf(path) {
      const status = files.stat(path);
      return status && (status.kind === "directory" ? "folder" : "file");
    },
    list: (folder) => files.list(folder)?.toSorted() ?? [],
    read(path) {
      const content = files.read(path);
      if (!content) throw fileError("ENOENT");
      return content;
    },
  };
}
