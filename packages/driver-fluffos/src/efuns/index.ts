import { actionEfuns } from "./actions.ts";
import { callEfuns } from "./calls.ts";
import { dataEfuns } from "./data/index.ts";
import { fileEfuns } from "./files.ts";
import { inspectionEfuns } from "./inspection.ts";
import { messageEfuns } from "./messages.ts";
import { networkEfuns } from "./network/index.ts";
import { objectEfuns } from "./objects.ts";
import { ownerEfuns } from "./owners.ts";
import { reflectionEfuns } from "./reflection.ts";
import { roomEfuns } from "./rooms.ts";
import { systemEfuns } from "./system.ts";
import { textEfuns } from "./text/index.ts";
import { timerEfuns } from "./timers.ts";
import type { Efuns } from "./types.ts";

export const efuns: Partial<Efuns> = {
  ...actionEfuns,
  ...callEfuns,
  ...dataEfuns,
  ...fileEfuns,
  ...inspectionEfuns,
  ...messageEfuns,
  ...networkEfuns,
  ...objectEfuns,
  ...ownerEfuns,
  ...reflectionEfuns,
  ...roomEfuns,
  ...systemEfuns,
  ...textEfuns,
  ...timerEfuns,
};
