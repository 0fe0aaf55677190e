import { decode, encode } from "@jridgewell/sourcemap-codec";
import { asAscii } from "@lpcc/dialects/basics";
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

/** The column at which a module declares its functions. One with two versions has all its positions twice. */
const FUNCTION_INDENT = 2;

/**
 * Chrome sets a breakpoint at every place in the code that has the chosen position. The closing bracket of a call has the
 * position of its start, so `write(name);` would stop twice. This moves each repeat one column on.
 */
export function withoutRepeats(positions: Positions): Positions {
  const lines = decode(positions.mappings);
  const seen = new Set<string>();
  for (const segments of lines) {
    if (segments[0]?.[0] === FUNCTION_INDENT) seen.clear();
    for (const segment of segments) {
      if (segment.length === 1) continue;
      const position = `${segment[1]} ${segment[2]} ${segment[3]}`;
      if (seen.has(position)) segment[3]++;
      else seen.add(position);
    }
  }
  return { ...positions, mappings: encode(lines) };
}

export function inlineMapUrl(map: string): string {
  return `data:application/json;charset=utf-8;base64,${btoa(asAscii(map))}`;
}
