import { decode } from "@jridgewell/sourcemap-codec";
import type { LinkableCode } from "@lpcc/runtime/loading";
import type { Positions } from "./record.ts";

/** Finds the LPC line of a place in the code. Most modules are never asked, so the map is decoded on first use. */
export function positionFinder(positions: () => Positions | undefined): LinkableCode["positionAt"] {
  let table: LineTable | undefined;
  return (line, column) => {
    table ??= lineTableOf(positions());
    const stretch = countBelow(table.starts, placeOf(line - 1, column)) - 1;
    return stretch < 0 ? undefined : { path: table.paths[stretch], line: table.lines[stretch] };
  };
}

/** The code as stretches that each come from one LPC line. It is far smaller than the decoded map. */
interface LineTable {
  readonly starts: number[];
  readonly paths: string[];
  readonly lines: number[];
}

/** A number that sorts places in the code. */
function placeOf(line: number, column: number): number {
  return line * 2 ** 30 + column;
}

function lineTableOf(positions: Positions | undefined): LineTable {
  const { sources = [], mappings = "" } = positions ?? {};
  const { starts, paths, lines }: LineTable = { starts: [], paths: [], lines: [] };
  decode(mappings).forEach((segments, codeLine) => {
    let isFirst = true;
    for (const segment of segments) {
      if (segment.length === 1) continue;
      const path = sources[segment[1]];
      const line = segment[2] + 1;
      if (line !== lines.at(-1) || path !== paths.at(-1)) {
        // A line's first stretch also takes what stands before it on that line.
        starts.push(placeOf(codeLine, isFirst ? -1 : segment[0]));
        paths.push(path);
        lines.push(line);
      }
      isFirst = false;
    }
  });
  return { starts, paths, lines };
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
