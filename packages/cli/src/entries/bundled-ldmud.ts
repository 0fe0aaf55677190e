import type { BundleContents } from "@lpcc/builder/bundled";
import { bundledLdmud } from "@lpcc/builder/bundled-ldmud";
import { startBundle } from "../bundle-main.ts";

export const start = (contents: BundleContents): Promise<never> => startBundle(contents, bundledLdmud);
