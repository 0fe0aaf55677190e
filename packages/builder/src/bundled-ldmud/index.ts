import { LdmudDriver } from "@lpcc/driver-ldmud";
import type { BundledDriver } from "../bundled/index.ts";
import { configureLdmud, type LdmudSetup } from "../project/driver-setup.ts";

export const bundledLdmud: BundledDriver = (embedded, flags, words) => {
  const { settings } = configureLdmud(flags, words, { base: (embedded as LdmudSetup).settings, flags }).setup;
  return (host, loader) => new LdmudDriver(settings, host, loader);
};
