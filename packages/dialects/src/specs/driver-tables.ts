import type { Condition } from "./condition.ts";
import type { SpecType } from "./signature.ts";

/** A function that the driver calls in an object. */
export interface ApplyDeclaration {
  readonly name: string;
  readonly section: string;
  readonly when?: Condition;
}

export interface DriverHook {
  readonly name: string;
  readonly number: number;
  /** What the hook may be set to. */
  readonly types: readonly SpecType[];
}

export interface HeaderLine {
  readonly text: string;
  readonly when?: Condition;
}
