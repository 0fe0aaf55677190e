// Slips in the test of an `if`, a loop or a `?:`, and in the operators that tests are made of.
import { isComparison, isVariable } from "../../analysis/index.ts";
import type { Binary, Expression, If, Logical } from "../../checked/index.ts";
import type { Warning } from "../facts.ts";
import type { Site } from "./site.ts";

const isLiteral = ({ kind }: Expression): boolean => kind === "int" || kind === "string" || kind === "float";
const isNegation = (node: Expression): boolean => node.kind === "unary" && node.operator === "!";

export function isSameVariable(one: Expression, other: Expression): boolean {
  if (one.kind === "local") return other.kind === "local" && one.local === other.local;
  return one.kind === "global" && other.kind === "global" && one.name === other.name;
}

/** `if (x = 0)`. After `&&` or `||`, such an assignment is a known way to set a flag on the way. */
export function assignmentAsTest(test: Expression, site: Site): Warning | undefined {
  if (test.kind === "unary" && test.operator === "!") return assignmentAsTest(test.operand, site);
  if (test.kind === "logical") return assignmentAsTest(test.operands[0], site);
  if (test.kind !== "assign" || test.operator) return undefined;
  // `x = 1 && y` assigns the whole of `1 && y`.
  const value = test.value.kind === "logical" ? test.value.operands[0] : test.value;
  // The compiler has made a constant of `sizeof(({ 1, 2 }))` too.
  if (!isLiteral(value) || /^\w+\s*\(/.test(site.sourceOf(value))) return undefined;
  return { code: "assignment-as-test", message: "This test assigns a constant", help: "To compare, write ==." };
}

/** `if (x);`. The source decides, since `{}`, or a macro that expands to nothing, also leaves no statement. */
export function emptyIf({ branches, otherwise, span }: If, { sources }: Site): Warning | undefined {
  const { test, body } = branches[branches.length - 1];
  // An `sscanf` does its work in the test.
  if (otherwise.length > 0 || body.length > 0 || test.kind === "scan") return undefined;
  const { path, endLine, endColumn } = sources.rangeOf(span);
  const tested = sources.rangeOf(test.span);
  const line = sources.textOf(path)?.split(/\r\n?|\n/, endLine)[endLine - 1];
  if (tested.endLine !== endLine || !/^[\s)]*;$/.test(line?.slice(tested.endColumn - 1, endColumn - 1) ?? "")) {
    return undefined;
  }
  return { code: "empty-if", message: "This if has no body", help: "Remove the ; after its test." };
}

/** `subject operator value`, where the value is a literal. */
function comparisonIn(node: Expression, operator: "==" | "!="): { subject: Expression; value: Expression } | undefined {
  if (node.kind !== "binary" || node.steps.length !== 1 || node.steps[0].operator !== operator) return undefined;
  const value = node.steps[0].operand;
  return isLiteral(value) ? { subject: node.first, value } : undefined;
}

/** `x == "a" || "b"`, `x != 1 || x != 2` and `x == 1 && x == 2`. */
export function constantChain({ operator, operands }: Logical, site: Site): Warning | undefined {
  if (operator === "??") return undefined;
  const [usual, exclusive] = operator === "||" ? (["==", "!="] as const) : (["!=", "=="] as const);
  for (let index = 1; index < operands.length; index++) {
    const [before, operand] = [operands[index - 1], operands[index]];
    if (isLiteral(operand) && comparisonIn(before, usual)?.value.kind === operand.kind && !isSwitch(operand, site)) {
      const message = `The constant after ${operator} is always true`;
      return { code: "constant-test", message, help: `Repeat the left side of the ${usual} before it.` };
    }
    const [left, right] = [comparisonIn(before, exclusive), comparisonIn(operand, exclusive)];
    if (!left || !right || !isVariable(left.subject) || !isSameVariable(left.subject, right.subject)) continue;
    if (site.constantOf(left.value) === site.constantOf(right.value)) continue;
    const [verdict, meant] = operator === "||" ? ["always", "&&"] : ["never", "||"];
    return { code: "constant-test", message: `This test is ${verdict} true`, help: `Did you mean ${meant}?` };
  }
  return undefined;
}

/** A 0 or a 1 in a test is mostly a macro that switches a feature. */
function isSwitch(node: Expression, site: Site): boolean {
  const value = site.constantOf(node);
  return value === 0 || value === 1;
}

/** `sizeof(x) >= 0` and `sizeof(x) < 0`. */
export function constantComparison({ first, steps }: Binary, { flow }: Site): Warning | undefined {
  const [{ operator, operand }] = steps;
  if (first.kind !== "efun-call" || (operator !== ">=" && operator !== "<") || flow.valueOf(first).min !== 0)
    return undefined;
  if (operand.kind !== "int" || operand.value !== 0) return undefined;
  const message = `This test is ${operator === "<" ? "never" : "always"} true, since ${first.name}() is never negative`;
  return { code: "constant-test", message };
}

/** `!a & b` and `!a == "b"`. */
export function misplacedNot({ first, steps: [{ operator, operand }] }: Binary, site: Site): Warning | undefined {
  if (!isNegation(first) || isNegation(operand)) return undefined;
  const isOnBits = operator === "&" && !(operand.kind === "binary" && isComparison(operand.steps[0].operator));
  const isOnValue = isComparison(operator) && isLiteral(operand) && !isSwitch(operand, site);
  if (!isOnBits && !isOnValue) return undefined;
  const message = `The ! applies before the ${operator}`;
  return { code: "misplaced-not", message, help: `Write !(a ${operator} b).` };
}
