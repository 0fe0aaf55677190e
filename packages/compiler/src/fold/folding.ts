import type { FoldingTraits } from "@lpcc/dialects/check-traits";
import type { ValueTraits } from "@lpcc/dialects/value-traits";
import type { Finding } from "@lpcc/syntax";

/** All that folding knows about the compilation: the driver's rules, and where to report an error. */
export interface Folding extends FoldingTraits {
  readonly values: ValueTraits;
  report(fault: Finding): void;
}
