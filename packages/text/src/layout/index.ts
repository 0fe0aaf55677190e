export {
  byteOffset,
  clusterEnd,
  codePointAt,
  codePointEnd,
  codePointWidth,
  indexAtByte,
  isPlain,
  narrowRunLength,
} from "./characters.ts";
export { isLineBreak } from "./line-breaks.ts";
export { afterSpaces, Ruler, spaces } from "./ruler.ts";
