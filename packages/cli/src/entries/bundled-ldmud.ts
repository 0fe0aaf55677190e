import type { BundleContents } from "@lpcc/launcher/bundled";
import { bundledLdmud } from "@lpcc/launcher/bundled-ldmud";
import { startBundle } from "../bundle-main.ts";

export const start = (contents: BundleContents): Promise<never> => startBundle(contents, bundledLdmud);
