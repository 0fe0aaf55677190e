import type { BundleContents } from "@lpcc/builder/bundled";
import { bundledFluffos } from "@lpcc/builder/bundled-fluffos";
import { startBundle } from "../bundle-main.ts";

export const start = (contents: BundleContents): Promise<never> => startBundle(contents, bundledFluffos);
