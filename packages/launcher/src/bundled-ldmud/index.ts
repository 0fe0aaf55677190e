import { LdmudDriver } from "@lpcc/driver-ldmud";
import { configureLdmud, type LdmudSetup } from "@lpcc/project";
import type { BundledDriver } from "../bundled/index.ts";

export const bundledLdmud: BundledDriver = (embedded, flags, words) => {
  const { settings } = configureLdmud(flags, words, { base: (embedded as LdmudSetup).settings, flags }).setup;
  return (host, loader) => new LdmudDriver(settings, host, loader);
};
