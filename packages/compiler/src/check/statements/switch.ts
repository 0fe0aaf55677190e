import { type ast, joinSpans, type Span } from "@lpcc/syntax";
import type { IntValue, Statement, Switch, SwitchClause, SwitchLabel } from "../../checked/index.ts";
import { bytesOf } from "../../checked/nodes.ts";
import { invalidCase } from "../../fold/findings.ts";
import { evaluateLabelValue, INT_MAX, INT_MIN } from "../../fold/index.ts";
import type { Checker } from "../checker.ts";
import { checkValue } from "../expressions/index.ts";
import { duplicateCase } from "../findings/structure.ts";
import { checkBlock, checkStatements, leaveBlock, withJumps } from "./index.ts";
import { checkLocals } from "./locals.ts";

export function checkSwitch(node: ast.Switch, checker: Checker): Switch {
  const value = checkValue(node.subject, checker);
  const { scope } = checker;
  scope.enterBlock();
  // Control never passes the declarations before the first label, so their initialisers do not run.
  for (const declaration of node.declarations) checkLocals(declaration, [], checker);
  const clauses = withJumps(true, scope.canContinue, checker, () =>
    node.sections.map(({ label, statements }) => ({
      span: label.span,
      label: evaluateLabel(label, checker),
      body: checkSection(label, statements, checker),
    })),
  );
  leaveBlock(node.span, checker);
  const repeated = checkLabels(clauses, checker);
  if (checker.traits.switchNeedsCase && clauses.every(({ label }) => label.kind === "default")) {
    checker.reportModern(invalidCase(node.span, "A switch needs a case besides default"));
  }
  return { kind: "switch", span: node.span, value, clauses: withoutLabels(clauses, repeated) };
}

function checkSection(label: ast.SwitchLabel, statements: readonly ast.Statement[], checker: Checker): Statement[] {
  if (checker.traits.locals !== "fresh") return checkStatements(statements, checker);
  return checkBlock({ span: joinSpans(label.span, (statements.at(-1) ?? label).span), statements }, checker);
}

/** Removes repeated labels. Their statements join the clause above, which can still fall through to them. */
function withoutLabels(clauses: readonly SwitchClause[], dropped: ReadonlySet<Span>): readonly SwitchClause[] {
  if (dropped.size === 0) return clauses;
  const kept: (SwitchClause & { body: Statement[] })[] = [];
  for (const clause of clauses) {
    if (dropped.has(clause.span)) kept[kept.length - 1].body.push(...clause.body);
    else kept.push({ ...clause, body: [...clause.body] });
  }
  return kept;
}

function evaluateLabel(node: ast.SwitchLabel, checker: Checker): SwitchLabel {
  if (node.kind === "DefaultLabel") return { kind: "default" };
  if (node.kind === "CaseLabel") {
    const value = evaluateLabelValue(node.value, checker.folding);
    if (typeof value === "object") return { kind: "bytes", value: bytesOf(value.bytes) };
    return typeof value === "string" ? { kind: "string", value } : { kind: "int", value };
  }
  const bound = (end: ast.Expression | undefined, open: IntValue): IntValue => {
    const value = end === undefined ? open : evaluateLabelValue(end, checker.folding);
    if (typeof value === "number" || typeof value === "bigint") return value;
    checker.report(invalidCase(node.span, "The ends of a case range must be ints"));
    return open;
  };
  const [from, to] = [bound(node.low, INT_MIN), bound(node.high, INT_MAX)];
  if (from > to && checker.traits.refusesBackwardCaseRange)
    checker.report(invalidCase(node.span, "This case range ends before it starts"));
  return { kind: "range", from, to };
}

interface Interval {
  readonly from: IntValue;
  readonly to: IntValue;
  readonly span: Span;
}

/** Gives the labels that repeat an earlier one. */
function checkLabels(clauses: readonly SwitchClause[], checker: Checker): Set<Span> {
  const repeated = new Set<Span>();
  const overlooks = checker.traits.overlooksRepeatedCase && clauses.every(({ label }) => label.kind !== "range");
  const reportRepeat = (span: Span, label: string, first: Span, isCase: boolean): void => {
    repeated.add(span);
    if (!(overlooks && isCase)) checker.report(duplicateCase(span, label, first));
  };
  const seen = new Map<string, Span>();
  const intervals: Interval[] = [];
  let firstText: Span | undefined;
  for (const { label, span } of clauses) {
    if (label.kind === "int") intervals.push({ from: label.value, to: label.value, span });
    else if (label.kind === "range") {
      if (label.from <= label.to) intervals.push({ from: label.from, to: label.to, span });
    } else {
      if (label.kind !== "default") firstText ??= span;
      const name = describe(label);
      const first = seen.get(name);
      if (first === undefined) seen.set(name, span);
      else reportRepeat(span, name, first, label.kind !== "default");
    }
  }
  const number = intervals.find(({ from, to }) => from !== 0 || to !== 0);
  if (number !== undefined && firstText !== undefined) {
    checker.report(invalidCase(Math.max(number.span, firstText), "Only the number 0 can be a case among strings"));
  }
  intervals.sort((left, right) => (left.from < right.from ? -1 : left.from > right.from ? 1 : 0));
  for (let index = 1; index < intervals.length; index++) {
    const [lower, upper] = [intervals[index - 1], intervals[index]];
    if (upper.from > lower.to) continue;
    const [first, second] = [Math.min(lower.span, upper.span), Math.max(lower.span, upper.span)];
    reportRepeat(second, `a case for ${upper.from}`, first, true);
  }
  return repeated;
}

function describe(label: Exclude<SwitchLabel, { kind: "int" | "range" }>): string {
  if (label.kind === "default") return "a default";
  return `a case for ${label.kind === "string" ? JSON.stringify(label.value) : `the bytes ${label.value.join(" ")}`}`;
}
