// Slips in the test of an `if`, a loop or a `?:`, and in the operators that tests are made of.
import {
  ANY_INT,
  ANYTHING,
  efunResult,
  evidentFact,
  isComparison,
  isSameVariable,
  Kind,
  NEGATED,
  type Relation,
  type ValueFact,
  whenRelated,
  ZERO_OR_ONE,
} from "../../analysis/index.ts";
import type { Argument, Binary, EfunCall, Expression, If, Logical } from "../../checked/index.ts";
import type { Warning } from "../facts.ts";
import type { Site } from "./site.ts";

const isLiteral = ({ kind }: Expression): boolean => kind === "int" || kind === "string" || kind === "float";
const isNegation = (node: Expression): boolean => node.kind === "unary" && node.operator === "!";
/** A 0 or a 1 in a test is mostly a macro that switches a feature. */
const isSwitch = (node: Expression): boolean => node.kind === "int" && (node.value === 0 || node.value === 1);

function alwaysOrNever(isTrue: boolean, reason = ""): Warning {
  return { code: "constant-test", message: `This test is ${isTrue ? "always" : "never"} true${reason}` };
}

/** `if (x = 0)`. In parentheses after `&&` or `||`, such an assignment is a known way to set a flag on the way. */
export function assignmentAsTest(test: Expression, site: Site): Warning | undefined {
  if (test.kind === "unary" && test.operator === "!") return assignmentAsTest(test.operand, site);
  if (test.kind === "logical") {
    const { operands } = test;
    const last = operands[operands.length - 1];
    const isBare =
      last.kind === "assign" &&
      /^\s*(?:&&|\|\|)\s*$/.test(site.textBetween(operands[operands.length - 2].span, last.span) ?? "");
    return assignmentAsTest(operands[0], site) ?? (isBare ? assignmentAsTest(last, site) : undefined);
  }
  if (test.kind !== "assign" || test.operator) return undefined;
  const whole = test.value.kind === "type-check" ? test.value.operand : test.value;
  // `x = 1 && y` assigns the whole of `1 && y`.
  const value = whole.kind === "logical" ? whole.operands[0] : whole;
  // The compiler has made a constant of `sizeof(({ 1, 2 }))` too.
  if (!isLiteral(value) || /^\w+\s*\(/.test(site.sourceOf(value))) return undefined;
  return { code: "assignment-as-test", message: "This test assigns a constant", help: "To compare, write ==." };
}

/** `if (#'is_open)` */
export function closureAsTest({ kind }: Expression): Warning | undefined {
  const isClosure = kind === "named-closure" || kind === "function-literal";
  return isClosure ? alwaysOrNever(true, ", since the function is not called") : undefined;
}

/** `if (x);`. The source decides, since `{}`, or a macro that expands to nothing, also leaves no statement. */
export function emptyIf({ branches, otherwise, span }: If, site: Site): Warning | undefined {
  const { test, body } = branches[branches.length - 1];
  // An `sscanf` does its work in the test.
  if (otherwise.length > 0 || body.length > 0 || test.kind === "scan") return undefined;
  if (!/^[\s)]*\)[ \t]*;$/.test(site.textBetween(test.span, span, "end") ?? "")) return undefined;
  return { code: "empty-if", message: "This if has no body", help: "Remove the ; after its test." };
}

/** `subject relation value`, where the value is an int or a string. */
interface Comparison {
  readonly subject: Expression;
  readonly relation: Relation;
  readonly value: Expression;
}

function comparisonIn(node: Expression): Comparison | undefined {
  if (node.kind !== "binary" || node.steps.length !== 1) return undefined;
  const { operator, operand: value } = node.steps[0];
  if (!isComparison(operator) || operator === "in" || (value.kind !== "int" && value.kind !== "string"))
    return undefined;
  return { subject: node.first, relation: operator, value };
}

/** What is left of a fact once the comparison has come out so. */
function given(fact: ValueFact, { relation, value }: Comparison, holds: boolean): ValueFact {
  return whenRelated(fact, holds ? relation : NEGATED[relation], evidentFact(value) ?? ANYTHING);
}

/** Whether two expressions, side by side, give the same value. Asking twice is taken to change nothing. */
function isSameValue(one: Argument, other: Argument): boolean {
  const areSame = (ones: readonly Argument[], others: readonly Argument[]): boolean =>
    ones.length === others.length && ones.every((node, index) => isSameValue(node, others[index]));
  if (one.kind === "string" || one.kind === "int") return other.kind === one.kind && other.value === one.value;
  if (one.kind === "index" && other.kind === "index" && !one.key && !other.key) {
    const [{ from, offset }, { position }] = [one.position, other];
    return from === position.from && areSame([one.object, offset], [other.object, position.offset]);
  }
  if (one.kind === "call-other" && other.kind === "call-other")
    return areSame([one.object, one.name, ...one.arguments], [other.object, other.name, ...other.arguments]);
  if (one.kind === "function-call" && other.kind === "function-call")
    return one.target.name === other.target.name && areSame(one.arguments, other.arguments);
  if (one.kind === "efun-call" && other.kind === "efun-call")
    return one.name === other.name && one.name !== "random" && areSame(one.arguments, other.arguments);
  return one.kind !== "spread" && other.kind !== "spread" && isSameVariable(one, other);
}

/** `x == "a" || "b"`, `x != 1 || x != 2` and `x < 1 && x > 9`. */
export function constantChain({ operator, operands }: Logical): Warning | undefined {
  if (operator === "??") return undefined;
  const isAnd = operator === "&&";
  for (let index = 1; index < operands.length; index++) {
    const left = comparisonIn(operands[index - 1]);
    if (!left) continue;
    const operand = operands[index];
    if (left.relation === (isAnd ? "!=" : "==") && left.value.kind === operand.kind && !isSwitch(operand)) {
      const message = `The constant after ${operator} is always true`;
      return { code: "constant-test", message, help: `Repeat the left side of the ${left.relation} before it.` };
    }
    const right = comparisonIn(operand);
    if (!right || !isSameValue(left.subject, right.subject)) continue;
    // A chain of && is never true if no value passes both tests, and one of || always is if no value fails both.
    const start = left.value.kind === "int" && left.subject.type !== "float" ? ANY_INT : ANYTHING;
    if (left.value.kind === right.value.kind && given(given(start, left, isAnd), right, isAnd).kinds === 0)
      return { ...alwaysOrNever(!isAnd), help: `Did you mean ${isAnd ? "||" : "&&"}?` };
  }
  return undefined;
}

/** `sizeof(x) >= 0`, `member(mapping, key) == -1`, `x == x` and `list == ({ 1 })`. */
export function constantComparison(node: Binary, site: Site): Warning | undefined {
  const { first } = node;
  const { operator, operand } = node.steps[0];
  if (operator === "==" || operator === "!=") {
    // There is only one empty array.
    if (operand.kind === "mapping" || (operand.kind === "array" && operand.elements.length > 0))
      return alwaysOrNever(operator === "!=", `, since a new ${operand.kind} equals only itself`);
    if (first.type !== "float" && isSameVariable(first, operand))
      return alwaysOrNever(operator === "==", ", since both sides are the same");
  }
  if (first.kind !== "efun-call" || operand.kind !== "int") return undefined;
  const comparison = comparisonIn(node);
  const result = resultOf(first, site);
  if (!comparison || result.kinds !== Kind.int) return undefined;
  const isTrue = given(result, comparison, false).kinds === 0;
  if (!isTrue && given(result, comparison, true).kinds !== 0) return undefined;
  // A chance that is set to "never" or "always" is no slip.
  if (first.name === "random" && operator !== "==") return undefined;
  const limit = operand.value <= result.min ? `less than ${result.min}` : `more than ${result.max}`;
  return alwaysOrNever(isTrue, `, since ${first.name}() is never ${limit} here`);
}

function resultOf({ name, arguments: [first] }: EfunCall, { profile }: Site): ValueFact {
  if (first === undefined || first.kind === "spread") return ANYTHING;
  if (name === "member" && first.type === "mapping") return ZERO_OR_ONE;
  return efunResult(name, evidentFact(first) ?? ANYTHING, profile);
}

/** `!a & b`, `!a in b` and `!a == 2`. */
export function misplacedNot({ first, steps }: Binary): Warning | undefined {
  if (!isNegation(first)) return undefined;
  const { operator, operand } = steps[0];
  const isOnBits = operator === "&" && !(operand.kind === "binary" && isComparison(operand.steps[0].operator));
  const isOnValue = operator === "in" || (isComparison(operator) && isLiteral(operand) && !isSwitch(operand));
  if (isNegation(operand) || (!isOnBits && !isOnValue)) return undefined;
  const message = `The ! applies before the ${operator}`;
  return { code: "misplaced-not", message, help: `Write !(a ${operator} b).` };
}
