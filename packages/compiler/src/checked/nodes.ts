import type { Span } from "@lpcc/syntax";
import type { Argument, FloatConstant, IntConstant, IntValue, Invalid, StringConstant } from "./expressions.ts";

/** The literal 0 is `mixed`, since it stands for "nothing" in a variable of any type. */
export function intConstant(value: IntValue, span: Span): IntConstant {
  return { kind: "int", span, type: value === 0 ? "mixed" : "int", value };
}

export function floatConstant(value: number, span: Span): FloatConstant {
  return { kind: "float", span, type: "float", value };
}

export function stringConstant(value: string, span: Span): StringConstant {
  return { kind: "string", span, type: "string", value };
}

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function invalid(span: Span, parts: readonly Argument[] = []): Invalid {
  return { kind: "invalid", span, type: "mixed", parts };
}
