export { BoundedCache } from "./bounded-cache.ts";
export {
  byteOffset,
  clusterEnd,
  codePointAt,
  codePointEnd,
  codePointWidth,
  indexAtByte,
  isPlain,
  plainPrefixLength,
} from "./characters.ts";
export { isLineBreak } from "./line-breaks.ts";
export { Ruler, spaces } from "./ruler.ts";
