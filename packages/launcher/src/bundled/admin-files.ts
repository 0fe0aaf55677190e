import { isAbsolute } from "node:path";
import { normalizePath } from "@lpcc/host";
import { type HostFiles, SystemFiles } from "@lpcc/node-host";

/** Paths that the admin gave, such as a log or the site bans. Those in the mudlib are the game's own files. */
export function adminFilesOver(mudlib: HostFiles, dataFolder: string): HostFiles {
  const machine = new SystemFiles(dataFolder);
  const treeOf = (path: string): HostFiles =>
    isAbsolute(path) || normalizePath(path) === undefined ? machine : mudlib;
  return {
    pendingSaves: machine.pendingSaves,
    locate: (path) => treeOf(path).locate(path),
    stat: (path) => treeOf(path).stat(path),
    list: (path) => treeOf(path).list(path),
    read: (path, start, length) => treeOf(path).read(path, start, length),
    write: (path, data) => treeOf(path).write(path, data),
    append: (path, data) => treeOf(path).append(path, data),
    writeAt: (path, position, data) => treeOf(path).writeAt(path, position, data),
    replace: (path, data, mode) => treeOf(path).replace(path, data, mode),
    rename: (from, to) => treeOf(from).rename(from, to),
    copy: (from, to) => treeOf(from).copy(from, to),
    link: (existing, path) => treeOf(existing).link(existing, path),
    remove: (path) => treeOf(path).remove(path),
    makeDirectory: (path) => treeOf(path).makeDirectory(path),
    removeDirectory: (path) => treeOf(path).removeDirectory(path),
    flush: () => machine.flush(),
  };
}
