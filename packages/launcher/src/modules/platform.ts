import { Script } from "node:vm";
import type { LoaderPlatform } from "@lpcc/loader";
import { nodePlatform } from "@lpcc/node-host";
import type { WorldPlatform } from "@lpcc/world";
import { nodeDebugger } from "./debugger.ts";
import { digest } from "./digest.ts";

/** How the loader hashes and evaluates on Node. */
export const nodeLoading: LoaderPlatform = {
  digest,
  evaluate: (text, name) => new Script(text, { filename: name }).runInThisContext(),
  debugger: nodeDebugger,
};

export const onNode: WorldPlatform = { host: nodePlatform, loader: nodeLoading };
