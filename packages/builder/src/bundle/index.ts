import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { makeFolder } from "@lpcc/launcher/engine";
import type { Project } from "@lpcc/project";
import { shownPath } from "@lpcc/project";
import type { Build } from "../build.ts";
import { bundleText } from "./bundle-text.ts";
import { declarationFileOf, libraryDeclarations, libraryText } from "./library-text.ts";
import { type Inventory, type PackOptions, pack } from "./pack.ts";
import { type PageOptions, pageText } from "./page-text.ts";

export { declarationFileOf } from "./library-text.ts";
export type { Inventory } from "./pack.ts";
export { omissionRule } from "./selection.ts";

export interface BundleOptions extends PackOptions {
  readonly outFile: string;
  readonly minify: boolean;
  /** Makes it a module to import, with its types beside it. */
  readonly library?: boolean;
  /** Makes it a web page. */
  readonly page?: PageOptions;
}

/** Writes one file that holds a finished build, the mudlib's files and the runtime. */
export async function writeBundle(
  project: Project,
  build: Build,
  options: BundleOptions,
): Promise<Inventory & { readonly size: number }> {
  const { outFile, page, library } = options;
  const { payload, inventory } = pack(project, build, options);
  const text = await (page
    ? pageText(project, payload, page, options)
    : (library ? libraryText : bundleText)(project, payload, options));
  const declarations = library && (await libraryDeclarations(project, build));
  writeWhole(outFile, text, page || library ? 0o644 : 0o755);
  if (declarations) writeWhole(declarationFileOf(outFile), declarations, 0o644);
  return { ...inventory, size: Buffer.byteLength(text) };
}

/** Whoever deploys by copying the file must never find half of one. */
function writeWhole(file: string, text: string, mode: number): void {
  const unfinished = `${file}.${process.pid}.tmp`;
  try {
    makeFolder(dirname(file));
    try {
      writeFileSync(unfinished, text, { mode });
      renameSync(unfinished, file);
    } finally {
      rmSync(unfinished, { force: true });
    }
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(file)}: ${causeOf(error)}`);
  }
}
