import type { PrivilegeRequest } from "@lpcc/runtime/loading";
import type { Dependencies } from "@lpcc/syntax";

export type ComparisonOperator = Dependencies["comparisons"][number]["operator"];

/** Something that a compilation learned from outside the compiler, and that its result therefore depends on. */
export type Question =
  | readonly [kind: "source" | "settings" | "macro-names" | "automatic" | "simul-structs"]
  | readonly [kind: "include", from: string, name: string, isSystem: boolean]
  | readonly [kind: "automatic-for", path: string, isSystem: boolean]
  | readonly [kind: "macro" | "defined" | "simul" | "apply-role", name: string]
  // `#if __BOOT_TIME__ < 1620000000` depends on how the comparison comes out, and not on the time itself.
  | readonly [kind: "comparison", macro: string, operator: ComparisonOperator, value: number]
  | readonly [kind: "parent", from: string, name: string, isPrivate: boolean]
  | readonly [kind: "privilege", privilege: PrivilegeRequest["kind"], from: string, name: string];

/** A question, and the fingerprint of its answer: a short string that changes whenever the answer does. */
export type Answer = readonly [question: Question, fingerprint: string];

/** The fingerprint of a header, macro or simul_efun that does not exist. */
export const ABSENT = "";

/** The fingerprint of a program's source, or of a header. */
export function fingerprintOfFile(digest: string, encoding: string | undefined, path: string): string {
  return `${digest} ${encoding ?? ""} ${path}`;
}

const FILE_FINGERPRINT = /^[\w-]{20} \S* (.*)$/s;

/** The path of the file in the answer to an include, if it found one. */
export function includedPath([question, fingerprint]: Answer): string | undefined {
  return question[0] === "include" ? FILE_FINGERPRINT.exec(fingerprint)?.[1] : undefined;
}
