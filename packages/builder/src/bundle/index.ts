import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { shownPath } from "@lpcc/project";
import type { Build } from "../build.ts";
import { bundleText } from "./bundle-text.ts";
import { type Inventory, type PackOptions, pack } from "./pack.ts";

export type { Inventory } from "./pack.ts";
export { omissionRule } from "./selection.ts";

export interface BundleOptions extends PackOptions {
  readonly outFile: string;
  readonly minify: boolean;
}

/** Writes one file that holds a finished build, the mudlib's files and the runtime. */
export async function writeBundle(
  project: Project,
  build: Build,
  options: BundleOptions,
): Promise<Inventory & { readonly size: number }> {
  const { outFile, sealed, minify } = options;
  const { payload, inventory } = pack(project, build, options);
  const text = await bundleText(project.setup.dialect, payload, { sealed, minify });
  // Whoever deploys by copying the file must never find half of one.
  const unfinished = `${outFile}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(outFile), { recursive: true });
    try {
      writeFileSync(unfinished, text, { mode: 0o755 });
      renameSync(unfinished, outFile);
    } finally {
      rmSync(unfinished, { force: true });
    }
  } catch (error) {
    throw new UsageError(`cannot write ${shownPath(outFile)}: ${causeOf(error)}`);
  }
  return { ...inventory, size: Buffer.byteLength(text) };
}
