import { encodeUtf8 } from "@lpcc/host";
import type { Positions } from "./record.ts";

/** Stands for the mudlib's root in the maps on disk, which are the same wherever the mudlib lies. */
export const PORTABLE_ROOT = "lpc:///";

export function sourceMapText(
  { sources, names, mappings }: Positions,
  sourceRoot: string,
  textOf: (path: string) => string | undefined,
): string {
  const sourcesContent = sources.map((path) => textOf(path) ?? null);
  return JSON.stringify({ version: 3, sourceRoot, sources, sourcesContent, names, mappings });
}

export function inlineMapUrl(map: string): string {
  const bytes = Array.from(encodeUtf8(map), (byte) => String.fromCharCode(byte)).join("");
  return `data:application/json;charset=utf-8;base64,${btoa(bytes)}`;
}
