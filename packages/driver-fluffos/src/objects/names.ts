import { type LpcObject, unitAt, unitCount } from "@lpcc/runtime";

const EXTENSIONS = /(?<=.)(\.c|\.lpc)+$/;
const DOT = 0x2e;
const LETTER_C = 0x63;

export function withoutExtension(path: string): string {
  const size = unitCount(path);
  if (size < 3 || unitAt(path, size - 1) !== LETTER_C) return path;
  // Nearly every path has just one ".c", and finding that with the expression takes several times as long.
  const mayHaveTwo = size > 3 && unitAt(path, size - 3) === LETTER_C && ".p".includes(path[size - 4]);
  return unitAt(path, size - 2) === DOT && !mayHaveTwo ? path.slice(0, -2) : path.replace(EXTENSIONS, "");
}

function withSingleSlashes(written: string): string {
  if (!written.includes("//")) return written.startsWith("/") ? written.slice(1) : written;
  return written.replace(/^\/+/, "").replaceAll(/\/{2,}/g, "/");
}

/** The name under which the object table knows what LPC calls `written`. */
export function objectName(written: string): string {
  return withoutExtension(withSingleSlashes(written));
}

/** The files that may hold the source of `written`, the preferred one first. */
export function sourceCandidates(written: string): string[] {
  const name = objectName(written);
  if (written.endsWith(".c")) return [`${name}.c`];
  return written.endsWith(".lpc") ? [`${name}.lpc`] : [`${name}.lpc`, `${name}.c`];
}

export function withoutCloneNumber(name: string): string {
  const mark = name.indexOf("#");
  return mark < 0 ? name : name.slice(0, mark);
}

/** As `file_name()` gives it. */
export function fileName(object: LpcObject): string {
  return `/${object.name}`;
}
