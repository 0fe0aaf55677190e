import type { BundleContents } from "@lpcc/launcher/bundled";
import { bundledFluffos } from "@lpcc/launcher/bundled-fluffos";
import { startBundle } from "../bundle-main.ts";

export const start = (contents: BundleContents): Promise<never> => startBundle(contents, bundledFluffos);
