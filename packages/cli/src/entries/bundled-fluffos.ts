import { dialect } from "@lpcc/driver-fluffos";
import type { BundleContents } from "@lpcc/launcher/bundled";
import { startBundle } from "../bundle-main.ts";

export const start = (contents: BundleContents): Promise<never> => startBundle(contents, dialect);
