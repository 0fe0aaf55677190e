import type { Diagnostic } from "@lpcc/syntax";
import { isFaultCode } from "@lpcc/syntax/codes";

function rankOf({ severity, code }: Diagnostic): number {
  if (severity === "error") return 0;
  return isFaultCode(code) ? 1 : 2;
}

/** For a service that takes only so many: errors, which include every new fault, then other faults, then advice. */
export function gravestFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((left, right) => rankOf(left) - rankOf(right));
}
