import { callEfuns } from "./calls.ts";
import { closureEfuns } from "./closures.ts";
import { dataEfuns } from "./data/index.ts";
import { driverEfuns } from "./driver.ts";
import { driverInfoEfuns } from "./driver-info.ts";
import { networkEfuns } from "./network/index.ts";
import { objectInfoEfuns } from "./object-info.ts";
import { objectEfuns } from "./objects.ts";
import { reflectionEfuns } from "./reflection.ts";
import { shadowEfuns } from "./shadows.ts";
import { textEfuns } from "./text/index.ts";
import { timerEfuns } from "./timers.ts";
import { typeEfuns } from "./type-info.ts";
import type { Efuns } from "./types.ts";
import { wizlistEfuns } from "./wizlist.ts";
import { worldEfuns } from "./world/index.ts";

export const efuns: Partial<Efuns> = {
  ...callEfuns,
  ...closureEfuns,
  ...dataEfuns,
  ...driverEfuns,
  ...driverInfoEfuns,
  ...networkEfuns,
  ...objectEfuns,
  ...objectInfoEfuns,
  ...reflectionEfuns,
  ...shadowEfuns,
  ...textEfuns,
  ...timerEfuns,
  ...typeEfuns,
  ...wizlistEfuns,
  ...worldEfuns,
};
