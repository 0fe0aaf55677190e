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
  const ascii = map.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `data:application/json;charset=utf-8;base64,${btoa(ascii)}`;
}
