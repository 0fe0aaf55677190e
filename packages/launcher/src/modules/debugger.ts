import { url as inspectorUrl } from "node:inspector";
import type { Debugger } from "@lpcc/loader";

const REBINDING_TIME_MS = 500;

const scriptNames = new Map<string, string>();

export const nodeDebugger: Debugger = {
  isListening: () => inspectorUrl() !== undefined,

  // Chrome DevTools moves its breakpoints to a recompiled program only after reading its map, and does not pause the
  // program meanwhile. Without a short wait, a breakpoint in `create()` would be missed on every `update`.
  noteLoad(path, scriptName) {
    const hasChanged = (scriptNames.get(path) ?? scriptName) !== scriptName;
    scriptNames.set(path, scriptName);
    // This wait, unlike a timer, keeps the call synchronous and still serves the inspector.
    if (hasChanged) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, REBINDING_TIME_MS);
  },
};
