import { LIMITS } from "../limits.ts";
import type { Finding } from "../source/diagnostic.ts";
import { firstTokenOf, lastTokenOf, type Span, spanOfTokens } from "../source/span.ts";

export function nestingTooDeep(span: Span): Finding {
  const message = `This code nests more than ${LIMITS.nesting} levels deep`;
  return {
    code: "nesting-too-deep",
    severity: "error",
    message,
    span,
    help: "Move a part into a variable or a function.",
  };
}

/** Checked before parsing, since the parser recurses at each bracket. `({` and `([` count as one. */
export function findDeepBracket(kinds: readonly string[]): Span | undefined {
  const open: boolean[] = [];
  let depth = 0;
  for (let index = 0; index < kinds.length; index++) {
    const kind = kinds[index];
    if (kind === "(" || kind === "{" || kind === "[" || kind === "(:" || kind === "quoted-array") {
      const counts = kind === "(" || kind === "(:" || index === 0 || kinds[index - 1] !== "(";
      open.push(counts);
      if (counts && ++depth > LIMITS.nesting) return spanOfTokens(index, index);
    } else if ((kind === ")" || kind === "}" || kind === "]" || kind === ":)") && open.pop()) depth--;
  }
  return undefined;
}

/** Operators and statements nest without brackets too, and every later pass recurses over the tree. */
export function findDeepNode(value: object, depth = 0): Span | undefined {
  if (Array.isArray(value)) {
    for (const item of value) {
      const found = typeof item === "object" ? findDeepNode(item, depth) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }
  const node: { kind?: string; span?: Span } & Record<string, unknown> = value as Record<string, unknown>;
  const inner = node.kind === undefined ? depth : depth + 1;
  if (inner > LIMITS.nesting) return node.span;
  // A node cannot nest deeper than its number of tokens, so a short one need not be walked.
  if (node.span !== undefined && inner + lastTokenOf(node.span) - firstTokenOf(node.span) < LIMITS.nesting - 1)
    return undefined;
  for (const key in node) {
    const child = node[key];
    const found = typeof child === "object" && child !== null ? findDeepNode(child, inner) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
