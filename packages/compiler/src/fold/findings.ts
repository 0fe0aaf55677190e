import type { Finding, Span } from "@lpcc/syntax";

const severity = "error";

export function divisionByZero(span: Span): Finding {
  return { code: "division-by-zero", severity, span, message: "Division by zero in a constant expression" };
}

export function constantIndexOutOfRange(span: Span, size: number): Finding {
  const message = `The index lies outside this array of ${size}`;
  return { code: "index-out-of-range", severity, span, message };
}

export function invalidCase(span: Span, message: string): Finding {
  return { code: "invalid-case", severity, span, message };
}
