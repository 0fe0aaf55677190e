import type { LoadedModule } from "@lpcc/runtime/loading";
import type { Inquiry } from "./inquiry.ts";

/**
 * Gives 20 characters of base64url that tell contents apart. A digest guards against accidents, such as edits and
 * damage, and is no signature.
 */
export type Digest = (content: string | Uint8Array) => string;

export interface Debugger {
  /** While this is true, each script carries its whole source map. */
  isListening(): boolean;
  /** While it listens, hears of each program that has been evaluated, before any of its code runs. */
  noteLoad(module: LoadedModule, inquiry: Inquiry): void;
}

/** What the loader needs of the machine, apart from the mudlib's files and the stores. */
export interface LoaderPlatform {
  readonly digest: Digest;
  /** Runs JavaScript as a classic script, and returns its value. Stack traces must show `name` as its file. */
  evaluate(text: string, name: string): unknown;
  readonly debugger?: Debugger;
}
