import { isIntWithin, isVariable, mayBeReference } from "../analysis/index.ts";
import type { Assignment, Expression, Lvalue, Rebinding, Scan, Update } from "../checked/index.ts";
import { lowerAppend } from "./appending.ts";
import { lowerNumeric, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import { intOperation } from "./integers.ts";
import * as js from "./js.ts";
import { goesOn } from "./logic.ts";
import { after, double, givenBy, intConstant, type Lowered, storedValue, unboxed } from "./lowered.ts";
import { DEPTH } from "./names.ts";
import { combine } from "./operators.ts";
import { lowerPlace, type Place } from "./places.ts";
import { variableSlot } from "./reads.ts";
import { lowerArgument, lowerReference, rebind } from "./references.ts";

/** Unless `isUsed`, the result is only good for its effect. The right side is evaluated before the target. */
export function lowerAssignment(node: Assignment, context: FunctionContext, isUsed: boolean): Lowered {
  const { target, operator, value } = node;
  if (operator === "&&" || operator === "||" || operator === "??") {
    const place = lowerPlace(target, context, true);
    const result = context.temporary();
    const change = js.sequence([js.assign(result, lowerValue(value, context)), place.write(result)]);
    const step = js.and(goesOn(operator, js.assign(result, place.read()), context), change);
    return after([...place.operands, ...place.lookups, step], context.resultOf(node, result));
  }
  if (operator === undefined && mayBeReference(value)) {
    const passed = lowerArgument(value, context);
    return context.resultOf(node, context.call("assignArgument", passed, lowerReference(target, context)));
  }
  const appended = isUsed ? undefined : lowerAppend(node, context);
  if (appended) return storedValue(appended, "void");

  const writesBefore = context.localWrites;
  const right = lowerNumeric(value, context);
  const writes = context.localWrites;
  const place = lowerPlace(target, context);
  if (operator === undefined && place.takesAnyValue) return store(place, right, [], context, isUsed);
  const setup: js.Expression[] = [];
  // A plain local that the right side leaves alone can just as well be read first.
  const readsFirst =
    isVariable(target) && variableSlot(target, context).type === "Identifier" && writesBefore === context.localWrites;
  const operand = operator === undefined ? context.stored(right) : right;
  const pinned = readsFirst ? operand : context.pin(operand, setup, writes !== context.localWrites);
  setup.push(...place.operands, ...place.lookups);
  if (operator === undefined) return store(place, pinned, setup, context, isUsed);
  const old = place.unboxed ? double(place.unboxed.read()) : context.resultOf(target, place.read());
  const result = combine(operator, old, pinned, { type: node.type, fact: context.facts.valueOf(node) }, context, true);
  return store(place, result, setup, context, isUsed);
}

/** Writes a stored value or a double to a place, after `setup`. */
export function store(
  place: Place,
  result: Lowered,
  setup: js.Expression[],
  context: FunctionContext,
  isUsed: boolean,
): Lowered {
  if (place.unboxed) return after(setup, double(place.unboxed.write(unboxed(result))));
  const value = context.stored(result);
  if (place.takesAnyValue) {
    const written = place.write(value.node);
    if (!isUsed || written.type === "AssignmentExpression") return after(setup, givenBy(written, value));
  }
  const kept = context.pin(value, setup);
  const written = place.write(kept.node);
  return isUsed ? after([...setup, written], kept) : after(setup, storedValue(written, "void"));
}

export function lowerUpdate(node: Update, context: FunctionContext, isUsed: boolean): Lowered {
  const { target, operator, prefix } = node;
  const result = context.facts.valueStoredBy(node);
  if (target.kind === "local") {
    const storage = context.storageOf(target.local);
    const staysNumber = isIntWithin(context.facts.valueOf(target)) && isIntWithin(result);
    if (storage.kind === "double" || (storage.kind === "plain" && staysNumber)) {
      context.localWrites++;
      const update = js.update(operator, storage.name, prefix);
      return storage.kind === "double" ? double(update) : context.resultOf(node, update);
    }
  }
  const place = lowerPlace(target, context);
  const setup = [...place.operands, ...place.lookups];
  const keepsOld = isUsed && !prefix;
  const old = context.pin(context.resultOf(target, place.read()), setup, keepsOld);
  const slow = (): js.Expression => context.call(operator === "++" ? "increment" : "decrement", old.node);
  const step = { operator: operator === "++" ? "+" : "-", left: old, right: intConstant(1), result } as const;
  const next = storedValue(intOperation(step, slow, context), node.type, result);
  if (!keepsOld) return store(place, next, setup, context, isUsed);
  // On FluffOS, `x++` gives a plain 0 where `x` was undefined.
  const before = context.module.unset === js.NULL ? js.logical("??", [old.node, js.number(0)]) : old.node;
  return after([store(place, next, setup, context, false).node], context.resultOf(node, before));
}

export function lowerRebinding({ target, value, type }: Rebinding, context: FunctionContext): Lowered {
  const setup: js.Expression[] = [];
  const passed = context.pin(storedValue(lowerArgument(value, context), type), setup, true).node;
  return after([...setup, rebind(target, passed, context)], storedValue(context.call("decay", passed), type));
}

/** Assigns an atom, evaluating the target's own operands first. */
function assignTo(target: Lvalue, value: js.Expression, context: FunctionContext): js.Expression {
  const place = lowerPlace(target, context);
  return js.sequence([...place.operands, ...place.lookups, place.write(value)]);
}

// sscanf(line, "%d", n)  =>  ($1 = $scan($depth, line, $d$scan), ($2 = $1[1]) !== undefined && (n = $2), $1[0])
export function lowerScan(node: Scan, context: FunctionContext): Lowered {
  const { targets, span } = node;
  const scan = scanCall(node, context);
  const [results, value] = [context.temporary(), context.temporary()];
  const stores = context.inTurn(targets, (target, index) => {
    const isMatched = js.differs(js.assign(value, js.element(results, js.number(index + 1))), js.UNDEFINED);
    return js.and(isMatched, assignTo(target, value, context));
  });
  const setup = [js.assign(results, context.module.at(span, scan)), ...stores];
  return after(setup, context.resultOf(node, js.element(results, js.number(0))));
}

function scanCall({ name, arguments: args, targets }: Scan, context: FunctionContext): js.Expression {
  const lower = (operand: Expression): js.Expression => lowerValue(operand, context);
  const [input, format, pattern] = args.map(lower);
  if (name !== "sscanf")
    return context.call("parseCommand", DEPTH, input, format, pattern, js.array(targets.map(lower)));
  const literal = args[1].kind === "string" ? args[1].value : undefined;
  const mayReadWidths = literal === undefined || literal.includes("*");
  const widths = js.optional(
    mayReadWidths && js.array(targets.map((target) => (isVariable(target) ? lower(target) : js.number(0)))),
  );
  return literal === undefined
    ? context.call("scanFormat", DEPTH, input, format, js.number(targets.length), ...widths)
    : context.call("scan", DEPTH, input, context.module.scanSite(literal, targets.length), ...widths);
}
