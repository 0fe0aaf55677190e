import { isAscii, isUtf8 } from "node:buffer";

/** The encoding to propose for sources of which some are not UTF-8, and whether most of the text is in it. */
export function likelyEncoding(sources: readonly Buffer[]): { name: string; prevails: boolean } {
  const foreign = sources.filter((source) => !isUtf8(source));
  const prevails = foreign.length > sources.filter((source) => !isAscii(source)).length / 2;
  const text = Buffer.concat(foreign).toString("latin1");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Accented letters stand alone, and Chinese comes in runs. In Big5, many a character ends in an ASCII byte.
  if (count(/[\x80-\xff]{4}/g) < count(/[\x80-\xff]/g) / 20) return { name: "latin1", prevails };
  const pairs = text.match(/[\x81-\xfe]./gs) ?? [];
  const isBig5 = pairs.filter((pair) => pair[1] < "\x80").length > pairs.length / 5;
  return { name: isBig5 ? "big5" : "gbk", prevails };
}
