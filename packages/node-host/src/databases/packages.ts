import { createRequire } from "node:module";
import { orUndefined } from "../files/system-files.ts";

/**
 * The path of an optional package's module. It looks only beside lpcc or the bundle, because the current folder may be
 * the mudlib, where LPC could plant a package.
 */
export function findPackage(entry: string): string | undefined {
  const path = orUndefined(() => createRequire(import.meta.url).resolve(entry));
  return path?.includes("node_modules") ? path : undefined;
}
