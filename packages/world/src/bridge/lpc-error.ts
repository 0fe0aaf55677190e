import type { Failure } from "../guarded-call.ts";
import type * as Api from "./public.js";

/** An error in LPC, as JavaScript sees it. */
export class LpcError extends Error implements Api.LpcError {
  override readonly name = "LpcError";
  readonly trace: Failure["trace"];

  constructor({ message, trace }: Failure) {
    super(message);
    this.trace = trace;
  }
}
