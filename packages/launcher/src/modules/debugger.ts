import type { Debugger, Inquiry } from "@lpcc/loader";
import { debuggerPort } from "@lpcc/node-host";
import type { LoadedModule } from "@lpcc/runtime/loading";

const REBINDING_TIME_MS = 500;

const scriptNames = new Map<string, string>();

/** The programs that may run as soon as they are loaded. Undefined for all. */
let urgentPaths: readonly string[] | undefined;

/** For a live edit, which may load hundreds of programs and run none: only the loads of `paths` wait for a debugger. */
export function waitingOnlyFor<Result>(paths: readonly string[], work: () => Result): Result {
  urgentPaths = paths;
  try {
    return work();
  } finally {
    urgentPaths = undefined;
  }
}

/**
 * What each module was loaded with, so that an expression at a pause can be compiled in the same surroundings.
 * The key is its code, which an heir keeps when a live edit gives it a new parent.
 */
export const inquiries = new WeakMap<LoadedModule["link"], Inquiry>();

export const nodeDebugger: Debugger = {
  isListening: () => debuggerPort() !== undefined,

  // Chrome DevTools moves its breakpoints to a recompiled program only after reading its map, and does not pause the
  // program meanwhile. Without a short wait, a breakpoint in `create()` would be missed on every `update`.
  noteLoad(module, inquiry) {
    const { path, scriptName } = module;
    inquiries.set(module.link, inquiry);
    const hasChanged = (scriptNames.get(path) ?? scriptName) !== scriptName;
    scriptNames.set(path, scriptName);
    // This wait, unlike a timer, keeps the call synchronous and still serves the inspector.
    if (hasChanged && (urgentPaths?.includes(path) ?? true))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, REBINDING_TIME_MS);
  },
};
