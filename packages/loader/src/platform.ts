/**
 * Gives 20 characters of base64url that tell contents apart. A digest guards against accidents, such as edits and
 * damage, and is no signature.
 */
export type Digest = (content: string | Uint8Array) => string;

/** What the loader needs of the machine, apart from the mudlib's files and the stores. */
export interface LoaderPlatform {
  readonly digest: Digest;
  /** Runs JavaScript as a classic script, and returns its value. Stack traces must show `name` as its file. */
  evaluate(text: string, name: string): unknown;
}
