import { type Host, succeeds } from "@lpcc/host";
import { NO_FILE, sizeOf } from "./contents.ts";
import type { FileGate } from "./gate.ts";

interface FileAccess {
  readonly files: FileGate;
  readonly host: Host;
}

type Change = "remove" | "makeDirectory" | "removeDirectory";

function changing(operation: string, change: Change): (driver: FileAccess, written: string) => number {
  return ({ files, host }, written) => {
    const path = files.forWriting(written, operation);
    return Number(path !== undefined && succeeds(() => host.files[change](path)));
  };
}

/** The file efuns in which the drivers do not differ. */
export const commonFileEfuns = {
  file_size({ files, host }: FileAccess, written: string): number {
    const path = files.forReading(written, "file_size");
    return path === undefined ? NO_FILE : sizeOf(host.files.stat(path));
  },
  rm: changing("remove_file", "remove"),
  mkdir: changing("mkdir", "makeDirectory"),
  rmdir: changing("rmdir", "removeDirectory"),
};
