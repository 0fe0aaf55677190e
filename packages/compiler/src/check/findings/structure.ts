import type { Finding, Span } from "@lpcc/syntax";
import { pointTo } from "./finding.ts";

const severity = "error";

export function notAssignable(span: Span): Finding {
  const message = "Only a variable, an element, a range or a member can be assigned or referred to";
  return { code: "not-assignable", severity, span, message };
}

/** Something that is valid elsewhere: `place` completes "... can only be used". */
export function misplaced(span: Span, what: string, place: string): Finding {
  return { code: "misplaced", severity, span, message: `${what} can only be used ${place}` };
}

export function invalidModifier(span: Span, modifier: string, place: string): Finding {
  return { code: "invalid-modifier", severity, span, message: `'${modifier}' is not allowed ${place}` };
}

export function invalidParameter(span: Span, message: string): Finding {
  return { code: "invalid-parameter", severity, span, message };
}

export function invalidLiteral(span: Span, message: string): Finding {
  return { code: "invalid-literal", severity, span, message };
}

export function duplicateCase(span: Span, label: string, first: Span): Finding {
  return {
    code: "duplicate-case",
    severity,
    span,
    message: `This switch already has ${label}`,
    ...pointTo(first, "The first one is here"),
  };
}

export function tooMany(span: Span, what: string, limit: number): Finding {
  return { code: "too-many", severity, span, message: `The driver allows at most ${limit} ${what}` };
}
