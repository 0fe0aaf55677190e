import { digest } from "../modules/digest.ts";
import type { Archive } from "./archive.ts";
import type { DataFolder } from "./data-folder.ts";
import type { LayeredFiles } from "./layered-files.ts";

/**
 * When another bundle first runs on a data folder, settles each file that it changed and that the folder also has.
 * A live copy that is still the old bundle's is brought up to date; one that the game changed is kept.
 * Returns what to tell the admin.
 */
export function reconcile(archive: Archive, folder: DataFolder, files: LayeredFiles): string[] {
  if (folder.readLastBundleId() === archive.id) return [];
  const earlier = folder.readLastDigests();
  const liveTops = new Set(files.disk.list(""));
  const notes = [...archive.files].flatMap(([path, [, , shipped]]) => {
    if (earlier?.get(path) === shipped) return [];
    if (files.isDeleted(path)) return `/${path} has changed in this bundle, but stays deleted as in the live game`;
    const live = liveTops.has(path.split("/", 1)[0]) ? files.disk.read(path) : undefined;
    if (!live || digest(live) === shipped) return [];
    if (!earlier) return `/${path} in the data folder differs from this bundle's; keeping the live one`;
    if (digest(live) !== earlier.get(path))
      return `/${path} has changed both live and in this bundle; keeping the live one`;
    const content = archive.content(path);
    if (content) files.disk.replace(path, content);
    else files.disk.remove(path);
    return [];
  });
  folder.writeLastBundle(
    archive.id,
    [...archive.files].map(([path, [, , shipped]]) => [path, shipped]),
  );
  return notes;
}
