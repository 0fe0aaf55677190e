import { isVariable, mayBeReference } from "../analysis/index.ts";
import type { Argument, Expression, Lvalue, ReferenceTo } from "../checked/index.ts";
import { lowerCallKeepingReference } from "./calls.ts";
import { lowerSuspension } from "./control.ts";
import { lowerEffect, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { lowerCondition, lowerLogical } from "./logic.ts";
import { isLvalue } from "./places.ts";
import { anchorOf, boundsOf, knownMember, variableSlot } from "./reads.ts";
import { lowerTypeCheck } from "./type-checks.ts";

export interface LoweredArguments {
  readonly nodes: js.Element[];
  readonly hasReferences: boolean;
  readonly hasSpread: boolean;
}

/** `functionName` is the argument that names a function, if one does. */
export function lowerArguments(
  args: readonly Argument[],
  context: FunctionContext,
  functionName?: Argument,
): LoweredArguments {
  const hasSpread = args.some(({ kind }) => kind === "spread");
  // If this function was passed references, its rest array may hold some, and spreading that array passes them on.
  const spreadsAliases = hasSpread && context.byReference;
  const nodes = context.inTurn(args, (argument) => {
    if (argument.kind !== "spread")
      return (argument === functionName && lowerPrefixedName(argument, context)) || lowerArgument(argument, context);
    if (mayBeReference(argument))
      return js.spread(context.call("referToElements", lowerArgument(argument.operand, context)));
    const operand = lowerValue(argument.operand, context);
    const items = context.call("spreadable", operand);
    return js.spread(spreadsAliases ? context.call("argumentsOfArray", items) : items);
  });
  return { nodes, hasSpread, hasReferences: spreadsAliases || args.some(mayBeReference) };
}

// call_other(ob, "query_" + stat)  =>  $callNamed($depth, ob, $prefixedName($query_$prefix, stat), [])
function lowerPrefixedName(node: Expression, context: FunctionContext): js.Expression | undefined {
  if (node.kind !== "binary" || node.first.kind !== "string" || node.steps.length !== 1) return undefined;
  const [{ operator, operand }] = node.steps;
  const { value } = node.first;
  if (operator !== "+" || !/^\w{1,40}$/.test(value)) return undefined;
  const prefix = context.module.constant(`prefix ${value}`, `$${value}$prefix`, "namePrefix", value);
  return context.module.at(node.span, context.call("prefixedName", prefix, lowerValue(operand, context)));
}

/** Lowers an expression in a position that can keep a reference. */
export function lowerArgument(node: Expression, context: FunctionContext): js.Expression {
  if (!mayBeReference(node)) return lowerValue(node, context);
  switch (node.kind) {
    case "conditional": {
      const test = lowerCondition(node.test, context);
      return js.conditional(test, lowerArgument(node.whenTrue, context), lowerArgument(node.whenFalse, context));
    }
    case "sequence": {
      const effects = node.expressions.slice(0, -1).map((effect) => lowerEffect(effect, context));
      return js.sequence([...effects, lowerArgument(node.expressions[effects.length], context)]);
    }
    case "logical":
      return lowerLogical(node, context, lowerArgument).node;
    case "type-check":
      return lowerTypeCheck(node, context.resultOf(node.operand, lowerArgument(node.operand, context)), context).node;
    default:
      return node.kind === "reference" ? lowerReference(node.target, context) : lowerValue(node, context);
  }
}

/** Lowers a target to the runtime's `Reference` to it. */
export function lowerReference(node: ReferenceTo["target"], context: FunctionContext): js.Expression {
  const lower = (operand: Expression): js.Expression => lowerValue(operand, context);
  switch (node.kind) {
    case "local":
    case "global":
    case "outer": {
      const slot = variableSlot(node, context, "lend");
      // A local without a cell is never written through this reference, so a new cell with its value will do.
      if (slot.type === "Identifier") return context.construct("Cell", lower(node));
      return slot.computed
        ? context.construct("ElementReference", slot.object, slot.property as js.Expression)
        : slot.object;
    }
    case "index": {
      const anchor = anchorOf(node.position);
      return node.key
        ? context.call("referToColumn", lower(node.object), lower(node.key), lower(node.position.offset), ...anchor)
        : context.call("referToIndex", holderOf(node.object, context), lower(node.position.offset), ...anchor);
    }
    case "range":
      return node.key
        ? context.call("referToColumnRange", lower(node.object), lower(node.key), ...boundsOf(node, lower))
        : context.call("referToRange", holderOf(node.object, context), ...boundsOf(node, lower));
    case "member": {
      const struct = lower(node.object);
      const known = knownMember(node, struct, context);
      if (known) return context.construct("ElementReference", ...known);
      return context.call("referToMember", struct, lower(node.name), js.boolean(node.strict));
    }
    case "mapping-member":
      return context.call(
        "referToIndex",
        context.construct("Cell", context.call("mappingOf", lower(node.object))),
        lower(node.key),
      );
    case "yield":
    case "await":
      return context.construct("Cell", lowerSuspension(node, context));
    default:
      return context.construct("Cell", lowerCallKeepingReference(node, context));
  }
}

function holderOf(container: Expression, context: FunctionContext): js.Expression {
  if (isLvalue(container)) return lowerReference(container, context);
  const isCall = container.kind.endsWith("-call") || container.kind === "call-other";
  const held = isCall ? lowerReference(container as ReferenceTo["target"], context) : lowerArgument(container, context);
  return context.construct("Cell", held);
}

/** Replaces what a place holds with `passed`, without writing through an alias that is there. */
export function rebind(target: Lvalue, passed: js.Expression, context: FunctionContext): js.Expression {
  const storage = isVariable(target) && target.kind === "local" ? context.storageOf(target.local) : undefined;
  if (storage?.kind === "cell") return js.assign(storage.name, context.construct("Cell", passed));
  return context.call("rebind", lowerReference(target, context), passed);
}
