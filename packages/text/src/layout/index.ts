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
export { afterSpaces, Ruler, spaces } from "./ruler.ts";
