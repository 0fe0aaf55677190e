import { hash } from "node:crypto";

/** Tells contents apart. It guards against accidents, such as edits and damage, and is no signature. */
export function digest(content: string | Uint8Array): string {
  return hash("sha1", content, "base64url").slice(0, 20);
}

/** Replaced in dist/ by a digest of the sources that decide what a module looks like. */
declare const LPCC_COMPILER_STAMP: string | undefined;

export const COMPILER_STAMP = typeof LPCC_COMPILER_STAMP === "string" ? LPCC_COMPILER_STAMP : "unbundled";
