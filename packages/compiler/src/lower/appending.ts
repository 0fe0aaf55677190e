// `list += more` makes a copy, which in a loop takes quadratic time. The copy cannot be seen if nothing else holds the
// array, so then it is left out.
import { appendedArray, mayBeReference } from "../analysis/index.ts";
import type { Assignment, Expression, GlobalVariable } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { SELF } from "./names.ts";
import { arrayTests, ownershipFlag, variableSlot } from "./reads.ts";

// list += ({ x })  =>  $append(list, x)
// Where the analysis cannot prove that the array is unshared, a flag tracks it, which any read of the local clears:
//                  =>  list$owned ? $append(list, x) : list$owned = $isArray(list = $addAssign(list, [x]))
export function lowerAppend(node: Assignment, context: FunctionContext): js.Expression | undefined {
  const { target } = node;
  const more = appendedArray(node);
  if (more && target.kind === "global") return lowerGlobalAppend(node, target, more, context);
  if (!more || target.kind !== "local") return undefined;
  const isProven = context.facts.appendsInPlace(node);
  const owned = isProven ? undefined : ownershipFlag(target, context);
  if (!isProven && !owned) return undefined;
  const list = variableSlot(target, context);
  const item = soleElement(more);
  const setup: js.Expression[] = [];
  const writes = context.localWrites;
  const operand = lowerOperand(item ?? more, context);
  const added = owned || writes !== context.localWrites ? context.pin(operand, setup) : operand;
  context.localWrites++;
  const inPlace = context.call(item ? "append" : "appendAll", list, added.node);
  if (!owned) return js.sequence([...setup, inPlace]);
  const sum = context.call(node.operator ? "addAssign" : "add", list, item ? js.array([added.node]) : added.node);
  const copying = js.assign(owned, context.call("isArray", js.assign(list, sum)));
  const tests = item ? [] : arrayTests(added, context);
  return js.sequence([...setup, js.conditional(js.and(owned, ...tests), inPlace, copying)]);
}

// log += ({ x })  =>  $appendToVariable($self, $table.v_log, "+=", [x])
// The object notes which of its arrays is unshared, and any read that may keep one clears the note.
function lowerGlobalAppend(
  { operator, span }: Assignment,
  target: GlobalVariable,
  more: Expression,
  context: FunctionContext,
): js.Expression | undefined {
  const { module } = context;
  if (target.route.length > 0 || !module.mayGrowInPlace(target)) return undefined;
  const slot = context.table(module.variableField(target));
  const written = js.string(operator ? "+=" : "+");
  return module.at(span, context.call("appendToVariable", SELF, slot, written, lowerValue(more, context)));
}

function soleElement(node: Expression): Expression | undefined {
  if (node.kind !== "array" || node.elements.length !== 1) return undefined;
  const [item] = node.elements;
  return item.kind === "spread" || mayBeReference(item) ? undefined : item;
}
