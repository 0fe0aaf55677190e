import type * as ast from "../ast/index.ts";
import type { Token } from "../lexer/token.ts";
import { joinSpans, type Span } from "../source/span.ts";
import { PRECEDENCE } from "./precedence.ts";

interface Step {
  readonly span: Span;
  readonly operator: ast.BinaryOperator | ast.LogicalOperator;
  readonly operand: ast.Expression;
}

type Unfinished<Node> = { -readonly [Key in keyof Node]: Node[Key] };
type Suffix = Unfinished<ast.Index | ast.Range | ast.Member | ast.UnfinishedMember | ast.MethodCall>;
type CallOfIndex = Unfinished<ast.ValueCall> & { callee: Unfinished<ast.Index> };
type TextPart = ast.StringLiteral | ast.Template | ast.RuntimeMacro;

/** Groups `a + b * c - d` by precedence. It recurses once for each level, never for each operand. */
export function foldOperators(first: ast.Expression, steps: readonly Step[]): ast.Expression {
  if (steps.length === 1) return chain(first, steps);
  let next = 0;
  const nextPrecedence = () => (next < steps.length ? (PRECEDENCE.get(steps[next].operator) ?? 0) : 0);
  const foldAbove = (weakest: number, start: ast.Expression): ast.Expression => {
    let left = start;
    for (let level = nextPrecedence(); level > weakest; level = nextPrecedence()) {
      const run: Step[] = [];
      while (nextPrecedence() === level) {
        const { span, operator, operand } = steps[next++];
        run.push({ span, operator, operand: foldAbove(level, operand) });
      }
      left = chain(left, run);
    }
    return left;
  };
  return foldAbove(0, first);
}

function chain(first: ast.Expression, steps: readonly Step[]): ast.Expression {
  const span = joinSpans(first.span, steps[steps.length - 1].operand.span);
  const { operator } = steps[0];
  if (operator === "&&" || operator === "||" || operator === "??") {
    return { kind: "Logical", span, operator, operands: [first, ...steps.map((step) => step.operand)] };
  }
  // A logical operator has a level to itself, so there is none among these.
  return { kind: "Binary", span, first, steps: steps as readonly ast.BinaryStep[] };
}

/** The grammar reads each suffix as a node that lacks its target. */
export function applySuffixes(primary: ast.Expression, suffixes: readonly (Suffix | CallOfIndex)[]): ast.Expression {
  let target = primary;
  for (const suffix of suffixes) {
    const inner = suffix.kind === "ValueCall" ? suffix.callee : suffix;
    inner.target = target;
    inner.span = joinSpans(primary.span, inner.span);
    suffix.span = inner.span;
    target = suffix;
  }
  return target;
}

/** Joins adjacent strings and templates. A run-time macro among them makes the whole a sum. */
export function joinTexts(parts: readonly TextPart[], span: Span): ast.Expression {
  const operands: ast.Expression[] = [];
  let texts = [""];
  let values: ast.Expression[] = [];
  const flush = () => {
    if (values.length > 0) operands.push({ kind: "Template", span, texts, values });
    else if (texts[0] !== "") operands.push({ kind: "StringLiteral", span, value: texts[0] });
    texts = [""];
    values = [];
  };
  for (const part of parts) {
    if (part.kind === "RuntimeMacro") {
      flush();
      operands.push(part);
    } else if (part.kind === "StringLiteral") texts[texts.length - 1] += part.value;
    else {
      texts[texts.length - 1] += part.texts[0];
      for (const [index, value] of part.values.entries()) {
        values.push(value);
        texts.push(part.texts[index + 1]);
      }
    }
  }
  flush();
  const [first = { kind: "StringLiteral", span, value: "" }, ...more] = operands;
  if (more.length === 0) return first;
  return { kind: "Binary", span, first, steps: more.map((operand) => ({ span, operator: "+", operand })) };
}

export function joinBytes(tokens: readonly Token[], span: Span): ast.BytesLiteral {
  return { kind: "BytesLiteral", span, value: tokens.map((token) => token.value).join("") };
}

/** FluffOS's `@@END` block. */
export function lineArray(token: Token, span: Span): ast.ArrayLiteral {
  const lines = String(token.value).split("\n").slice(0, -1);
  const elements = lines.map((value): ast.StringLiteral => ({ kind: "StringLiteral", span, value }));
  return { kind: "ArrayLiteral", span, elements, quotes: 0 };
}

export function namedClosure(token: Token, span: Span): ast.NamedClosure {
  const [first, second] = String(token.value).split("::");
  const name =
    second === undefined ? { span, text: first, qualifier: undefined } : { span, text: second, qualifier: first };
  return { kind: "NamedClosure", span, name, isOperator: token.kind === "operator-closure" };
}
