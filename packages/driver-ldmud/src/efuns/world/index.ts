import { actionEfuns } from "./actions.ts";
import { fileEfuns } from "./files.ts";
import { messageEfuns } from "./messages.ts";
import { roomEfuns } from "./rooms.ts";

export const worldEfuns = { ...actionEfuns, ...fileEfuns, ...messageEfuns, ...roomEfuns };
