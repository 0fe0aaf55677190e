import { Script } from "node:vm";
import type { LoaderPlatform } from "@lpcc/loader";
import { digest } from "./digest.ts";

/** How the loader hashes and evaluates on Node. */
export const nodeLoading: LoaderPlatform = {
  digest,
  evaluate: (text, name) => new Script(text, { filename: name }).runInThisContext(),
};
