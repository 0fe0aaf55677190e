import { generate } from "@babel/generator";
import type * as t from "@babel/types";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

export interface PrintedModule {
  readonly code: string;
  /** `sources` are paths within the mudlib. */
  readonly map: { readonly sources: string[]; readonly names: string[]; readonly mappings: string };
}

/** What the generator also gives, though its typings do not say so. */
interface WithDecodedMap {
  readonly decodedMap: { readonly sources: string[]; readonly mappings: SourceMapSegment[][] };
}

export function print(program: t.Program, path: string): PrintedModule {
  const options = { sourceMaps: true, sourceFileName: path, comments: false, jsescOption: { minimal: true } };
  const { code, decodedMap } = generate(program, options) as ReturnType<typeof generate> & WithDecodedMap;
  const mappings = encode(decodedMap.mappings.map(changesOfPlace));
  return { code, map: { sources: decodedMap.sources, names: [], mappings } };
}

/** Babel adds a segment for every identifier. The identifiers are the LPC names, so those would only repeat the code. */
function changesOfPlace(segments: readonly SourceMapSegment[]): SourceMapSegment[] {
  const kept: SourceMapSegment[] = [];
  let last: SourceMapSegment | undefined;
  for (const segment of segments) {
    if (last && last[1] === segment[1] && last[2] === segment[2] && last[3] === segment[3]) continue;
    kept.push(segment.length === 5 ? [segment[0], segment[1], segment[2], segment[3]] : segment);
    last = segment;
  }
  return kept;
}
