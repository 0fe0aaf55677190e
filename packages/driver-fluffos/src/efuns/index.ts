import type { Parts } from "../parts.ts";
import { dataEfuns } from "./data/index.ts";
import { networkEfuns } from "./network/index.ts";
import { callEfuns } from "./objects/calls.ts";
import { inspectionEfuns } from "./objects/inspection.ts";
import { objectEfuns } from "./objects/objects.ts";
import { ownerEfuns } from "./objects/owners.ts";
import { reflectionEfuns } from "./objects/reflection.ts";
import { timerEfuns } from "./objects/timers.ts";
import { systemEfuns } from "./system/index.ts";
import { editorEfuns } from "./text/editor.ts";
import { textEfuns } from "./text/index.ts";
import { legacyTextEfuns } from "./text/legacy.ts";
import { parserEfuns } from "./text/parser.ts";
import { regexpEfuns } from "./text/regexps.ts";
import type { Efuns } from "./types.ts";
import { actionEfuns } from "./world/actions.ts";
import { fileEfuns } from "./world/files.ts";
import { messageEfuns } from "./world/messages.ts";
import { roomEfuns } from "./world/rooms.ts";

export const efuns: Efuns<keyof Parts> = {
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
  ...legacyTextEfuns,
  ...regexpEfuns,
  ...parserEfuns,
  ...editorEfuns,
  ...timerEfuns,
};
