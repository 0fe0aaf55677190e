import { isSourceText } from "@lpcc/dialects/basics";
import { type Archive, unpackEntry } from "./archive.ts";
import type { StateFiles } from "./state-files.ts";

/** Kept apart from the copy, so that an ordinary boot need not read that. */
const ID = "bundle.json";
const COPY = "bundle-copy.json";
/** What lpcc 0.1 kept instead of a copy: the digest of each file. */
export const DIGESTS = "bundle-files.json";

interface Copy {
  readonly dictionary: string;
  readonly files: readonly (readonly [path: string, digest: string, modified: number, entry?: string])[];
}

/** A file of the bundle that last ran on a data folder. */
export interface EarlierFile {
  readonly digest: string;
  /** Missing for LPC sources, and where only the digest was kept. */
  readonly copy?: { readonly modified: number; content(): Buffer };
}

export function isLastBundle(state: StateFiles, archive: Archive): boolean {
  return state.read<{ id: string }>(ID)?.id === archive.id;
}

/** Empty if no bundle has run on the folder. */
export function readLastBundle(state: StateFiles): Map<string, EarlierFile> {
  const digests = state.read<{ files: [string, string][] }>(DIGESTS)?.files ?? [];
  const files = new Map<string, EarlierFile>(digests.map(([path, digest]) => [path, { digest }]));
  const copy = state.read<Copy>(COPY);
  const dictionary = Buffer.from(copy?.dictionary ?? "", "base64");
  for (const [path, digest, modified, entry] of copy?.files ?? []) {
    files.set(path, { digest, copy: entry ? { modified, content: () => unpackEntry(entry, dictionary) } : undefined });
  }
  return files;
}

/** An upgrade replaces the bundle's file. So the data folder keeps a copy of all that the next one might leave behind. */
export function writeLastBundle(state: StateFiles, archive: Archive): void {
  const files = [...archive.files].map(([path, [, modified, digest, entry]]): Copy["files"][number] =>
    entry === undefined || isSourceText(path)
      ? [path, digest, modified]
      : [path, digest, modified, archive.packed(entry)],
  );
  state.write(COPY, { dictionary: archive.dictionary.toString("base64"), files } satisfies Copy);
  state.remove(DIGESTS);
  state.write(ID, { id: archive.id });
}
