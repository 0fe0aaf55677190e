import { digest } from "../modules/digest.ts";
import type { Archive } from "./archive.ts";
import type { LayeredFiles } from "./layered-files.ts";
import type { CarriedFile } from "./upgrade.ts";

/** A file of the bundle that the game does not see. One that is the "same" will hide the next bundle's changes. */
export interface HiddenFile {
  readonly path: string;
  readonly state: "changed" | "same" | "deleted";
}

/** It only reads, so a game may be running. */
export function hiddenFiles(archive: Archive, files: LayeredFiles, waitingSaves: readonly CarriedFile[]): HiddenFile[] {
  const waiting = new Map(waitingSaves.map(({ path, content }) => [path, content]));
  return [...archive.files].flatMap(([path, [, , shipped]]): HiddenFile[] => {
    const live = waiting.get(path) ?? files.disk.read(path);
    if (live) return [{ path, state: digest(live) === shipped ? "same" : "changed" }];
    return files.stat(path)?.kind === "file" ? [] : [{ path, state: "deleted" }];
  });
}
