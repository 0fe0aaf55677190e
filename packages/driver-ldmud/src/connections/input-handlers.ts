import type { LineConsumer } from "@lpcc/connections";
import type { Argument, CallbackTarget, Closure, LpcObject } from "@lpcc/runtime";
import type { ModeRequest } from "./terminal-mode.ts";

/** A function with the arguments that follow the driver's own. */
export interface PendingCall {
  readonly target: CallbackTarget;
  readonly args: readonly Argument[];
}

export interface PendingInput extends PendingCall {
  readonly kind: "input_to";
  readonly mode: ModeRequest;
  readonly prompt: string | Closure | undefined;
  /** The execution that made it, which may make no second one. */
  madeIn?: number;
}

export interface OpenEditor {
  readonly kind: "editor";
  readonly mode: ModeRequest;
  readonly consumer: LineConsumer;
}

export type InputHandler = PendingInput | OpenEditor;

export function objectOf({ target }: PendingCall): LpcObject {
  return "object" in target ? target.object : target.owner;
}
