import type { LpcObject } from "@lpcc/runtime";

const EXTENSIONS = /(?<=.)(\.c|\.lpc)+$/;

export function withoutExtension(path: string): string {
  return path.replace(EXTENSIONS, "");
}

function withSingleSlashes(written: string): string {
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
