import { appendedArray, mayBeReference } from "../analysis/index.ts";
import type { Assignment, Expression, Lvalue, Rebinding, Scan, Update } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import { intOperation } from "./integers.ts";
import * as js from "./js.ts";
import { goesOn } from "./logic.ts";
import { after, givenBy, intConstant, type Lowered, withHint } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { combine } from "./operators.ts";
import { lowerPlace, type Place } from "./places.ts";
import { isVariable, ownershipFlag, variableSlot } from "./reads.ts";
import { lowerArgument, lowerReference, rebind } from "./references.ts";

/** Unless `isUsed`, the result is only good for its effect. The right side is evaluated before the target. */
export function lowerAssignment(node: Assignment, context: FunctionContext, isUsed: boolean): Lowered {
  const { target, operator, value, type: hint } = node;
  if (operator === "&&" || operator === "||" || operator === "??") {
    const place = lowerPlace(target, context);
    const result = context.temporary();
    const change = js.sequence([js.assign(result, lowerValue(value, context)), place.write(result)]);
    const step = js.and(goesOn(operator, js.assign(result, place.read()), context), change);
    return after([...place.operands, ...place.lookups, step], { node: result, hint });
  }
  if (operator === undefined && mayBeReference(value)) {
    const passed = lowerArgument(value, context);
    return { node: context.call("assignArgument", passed, lowerReference(target, context)), hint };
  }
  const appended = isUsed ? undefined : lowerAppend(node, context);
  if (appended) return { node: appended, hint };

  const writesBefore = context.localWrites;
  const right = lowerOperand(value, context);
  const writes = context.localWrites;
  const place = lowerPlace(target, context);
  if (operator === undefined && place.takesAnyValue) return store(place, right, [], context, isUsed);
  const setup: js.Expression[] = [];
  // A plain local that the right side leaves alone can just as well be read first.
  const readsFirst =
    isVariable(target) && variableSlot(target, context).type === "Identifier" && writesBefore === context.localWrites;
  const pinned = readsFirst ? right : context.pin(right, setup, writes !== context.localWrites);
  setup.push(...place.operands, ...place.lookups);
  const result =
    operator === undefined
      ? pinned
      : combine(operator, { node: place.read(), hint: target.type }, pinned, hint, context, true);
  return store(place, result, setup, context, isUsed);
}

function store(
  place: Place,
  value: Lowered,
  setup: js.Expression[],
  context: FunctionContext,
  isUsed: boolean,
): Lowered {
  if (place.takesAnyValue) {
    const written = place.write(value.node);
    if (!isUsed || written.type === "AssignmentExpression") return after(setup, givenBy(written, value));
  }
  const kept = context.pin(value, setup);
  const written = place.write(kept.node);
  return isUsed ? after([...setup, written], kept) : after(setup, { node: written, hint: "void" });
}

// list += ({ x })  =>  list$owned ? $append(list, x) : list$owned = $isArray(list = $addAssign(list, [x]))
// Copying on every pass of a loop would be quadratic. Any read that could share the array clears the flag.
function lowerAppend(node: Assignment, context: FunctionContext): js.Expression | undefined {
  const more = appendedArray(node);
  const owned = isVariable(node.target) ? ownershipFlag(node.target, context) : undefined;
  if (!more || !owned || !isVariable(node.target)) return undefined;
  const list = variableSlot(node.target, context);
  const item = soleElement(more);
  const setup: js.Expression[] = [];
  const added = context.pin(lowerOperand(item ?? more, context), setup).node;
  context.localWrites++;
  const sum = context.call(node.operator ? "addAssign" : "add", list, item ? js.array([added]) : added);
  const step = js.conditional(
    item ? owned : js.and(owned, context.call("isArray", added)),
    context.call(item ? "append" : "appendAll", list, added),
    js.assign(owned, context.call("isArray", js.assign(list, sum))),
  );
  return js.sequence([...setup, step]);
}

function soleElement(node: Expression): Expression | undefined {
  if (node.kind !== "array" || node.elements.length !== 1) return undefined;
  const [item] = node.elements;
  return item.kind === "spread" || mayBeReference(item) ? undefined : item;
}

export function lowerUpdate(node: Update, context: FunctionContext, isUsed: boolean): Lowered {
  const { target, operator, prefix, type: hint } = node;
  const place = lowerPlace(target, context);
  const setup = [...place.operands, ...place.lookups];
  const keepsOld = isUsed && !prefix;
  const old = context.pin({ node: place.read(), hint }, setup, keepsOld);
  const slow = (): js.Expression => context.call(operator === "++" ? "increment" : "decrement", old.node);
  const next = withHint(intOperation(operator === "++" ? "+" : "-", old, intConstant(1), slow, context), hint);
  if (!keepsOld) return store(place, next, setup, context, isUsed);
  const { unset } = context.module;
  const result = unset === js.NULL ? js.logical("??", [old.node, js.number(0)]) : old.node;
  return after([store(place, next, setup, context, false).node], { node: result, hint });
}

export function lowerRebinding({ target, value, type: hint }: Rebinding, context: FunctionContext): Lowered {
  const setup: js.Expression[] = [];
  const passed = context.pin({ node: lowerArgument(value, context), hint }, setup, true).node;
  return after([...setup, rebind(target, passed, context)], { node: context.call("decay", passed), hint });
}

/** Assigns an atom, evaluating the target's own operands first. */
export function assignTo(target: Lvalue, value: js.Expression, context: FunctionContext): js.Expression {
  const place = lowerPlace(target, context);
  return js.sequence([...place.operands, ...place.lookups, place.write(value)]);
}

// sscanf(line, "%d", n)  =>  ($1 = $scanFormat($depth, line, "%d", 1), ($2 = $1[1]) !== undefined && (n = $2), $1[0])
export function lowerScan({ name, arguments: args, targets, span }: Scan, context: FunctionContext): Lowered {
  const lower = (node: Expression): js.Expression => lowerValue(node, context);
  const inputs = args.map(lower);
  const format = args[1];
  const mayReadWidths = format.kind !== "string" || format.value.includes("*");
  const widths =
    mayReadWidths && js.array(targets.map((target) => (isVariable(target) ? lower(target) : js.number(0))));
  const scan =
    name === "sscanf"
      ? context.call("scanFormat", DEPTH, inputs[0], inputs[1], js.number(targets.length), ...js.optional(widths))
      : context.call("parseCommand", DEPTH, inputs[0], inputs[1], inputs[2], js.array(targets.map(lower)));
  const [results, value] = [context.temporary(), context.temporary()];
  const stores = context.inTurn(targets, (target, index) => {
    const isMatched = js.differs(js.assign(value, js.element(results, js.number(index + 1))), js.UNDEFINED);
    return js.and(isMatched, assignTo(target, value, context));
  });
  const setup = [js.assign(results, context.module.at(span, scan)), ...stores];
  return after(setup, { node: js.element(results, js.number(0)), hint: "int" });
}
