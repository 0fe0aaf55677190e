import { folderOf } from "@lpcc/dialects/basics";

export function withoutExtension(path: string): string {
  return path.replace(/^\/+|\.(?:c|lpc)$/g, "").replace(/\/+/g, "/");
}

/** `a/b/c` => `a/b`, `a` */
export function foldersAbove(path: string): string[] {
  const folder = folderOf(path);
  return folder === "" ? [] : [folder, ...foldersAbove(folder)];
}

/** The path from the mudlib's root that a text means in a folder, without an extension. */
export function pathFrom(folder: string, written: string): string {
  const steps = written.startsWith("/") || folder === "" ? [] : folder.split("/");
  for (const step of withoutExtension(written).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}
