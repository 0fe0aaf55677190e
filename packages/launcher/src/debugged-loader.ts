import inspector from "node:inspector";
import { Loader } from "@lpcc/loader";
import type { CompileRulings, LoadResult, SourceFile } from "@lpcc/runtime/loading";

const REBINDING_TIME_MS = 500;

/**
 * Chrome DevTools moves its breakpoints to a recompiled program only after reading its map, and does not hold the
 * program meanwhile. Without a short wait, a breakpoint in `create()` would be missed on every `update`.
 */
export class DebuggedLoader extends Loader {
  private readonly scriptNames = new Map<string, string>();

  override load(file: SourceFile, rulings: CompileRulings): LoadResult {
    const result = super.load(file, rulings);
    if (result.kind !== "loaded" || inspector.url() === undefined) return result;
    const { scriptName } = result.module;
    const hasChanged = (this.scriptNames.get(file.path) ?? scriptName) !== scriptName;
    this.scriptNames.set(file.path, scriptName);
    // This wait, unlike a timer, keeps the call synchronous and still serves the inspector.
    if (hasChanged) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, REBINDING_TIME_MS);
    return result;
  }
}
