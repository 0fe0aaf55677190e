import { mayBeReference } from "../analysis/index.ts";
import type { Argument, Call, CallOther, EfunCall, Expression, FunctionTarget } from "../checked/index.ts";
import { lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import { lowerIntrinsic } from "./intrinsics.ts";
import * as js from "./js.ts";
import type { Lowered } from "./lowered.ts";
import { DEPTH, SELF } from "./names.ts";
import { type LoweredArguments, lowerArguments } from "./references.ts";

const CLOSURE_CALLERS = new Set(["funcall", "evaluate"]);
/** The efuns that look a function up, and which of their arguments is its name. */
const NAME_POSITIONS = new Map([
  ["function_exists", 0],
  ["symbol_function", 0],
  ["call_direct", 1],
  ["call_strict", 1],
  ["call_direct_strict", 1],
  ["call_resolved", 2],
  ["call_direct_resolved", 2],
]);
const DEEPER = js.binary("+", DEPTH, js.number(1));

export function lowerCall(call: Call, context: FunctionContext): Lowered {
  const node = simplest(call);
  const intrinsic = node.kind === "efun-call" ? lowerIntrinsic(node, context) : undefined;
  return intrinsic ?? context.resultOf(call, context.module.at(node.span, callNode(node, context, false)));
}

/** `&(f())`: the result is a reference if the function returns one. */
export function lowerCallKeepingReference(call: Call, context: FunctionContext): js.Expression {
  return context.module.at(call.span, callNode(simplest(call), context, true));
}

/** `funcall(f)` and `call_other(ob, "name")` have the same fast paths as their operators. */
function simplest(node: Call): Call {
  if (node.kind !== "efun-call") return node;
  const { name, span, type } = node;
  const [first, second] = node.arguments;
  if (!first || first.kind === "spread") return node;
  if (CLOSURE_CALLERS.has(name))
    return { kind: "closure-call", span, type, closure: first, arguments: node.arguments.slice(1) };
  if (name !== "call_other" || !second || second.kind === "spread" || mayBeReference(second)) return node;
  return {
    kind: "call-other",
    span,
    type,
    object: first,
    name: second,
    arguments: node.arguments.slice(2),
    strict: false,
  };
}

function callNode(node: Call, context: FunctionContext, keepsReference: boolean): js.Expression {
  const { module } = context;
  const settled = (call: js.Expression): js.Expression => (keepsReference ? call : context.call("decay", call));
  switch (node.kind) {
    case "function-call": {
      const args = lowerArguments(node.arguments, context);
      const isPlain = !args.hasReferences && !keepsReference;
      return isPlain
        ? methodCall(node.target, args.nodes, context)
        : settled(referenceCall(node.target, js.array(args.nodes), context));
    }
    case "wildcard-call": {
      const shared = context.temporary();
      const args = js.assign(shared, js.array(lowerArguments(node.arguments, context).nodes));
      const calls = node.targets.map((target) => context.call("decay", referenceCall(target, shared, context)));
      return js.sequence([args, js.array(calls)]);
    }
    case "efun-call":
      return efunCall(node.name, lowerArguments(node.arguments, context, functionNameOf(node)), context);
    case "simul-efun-call": {
      const { nodes, hasReferences } = lowerArguments(node.arguments, context);
      if (!hasReferences && !keepsReference) return js.call(module.simulEfun(node.name), [DEPTH, ...nodes]);
      return settled(context.call("simulEfunByReference", DEPTH, js.string(node.name), js.array(nodes)));
    }
    case "closure-call": {
      const closure = lowerValue(node.closure, context);
      const { nodes, hasReferences } = lowerArguments(node.arguments, context);
      if (!hasReferences && !keepsReference) return context.call("evaluate", DEPTH, closure, ...nodes);
      return settled(context.call("evaluateByReference", DEPTH, closure, js.array(nodes)));
    }
    case "call-other":
      return callOther(node, context, keepsReference);
  }
}

// query_prop("armour")  =>  $table.f_query_prop.code($self, $depth + 1, "armour")
function methodCall(target: FunctionTarget, args: js.Element[], context: FunctionContext): js.Expression {
  return js.call(js.member(context.table(context.module.methodField(target)), "code"), [SELF, DEEPER, ...args]);
}

function referenceCall(target: FunctionTarget, args: js.Expression, context: FunctionContext): js.Expression {
  return context.call("passReferences", context.table(context.module.methodField(target)), SELF, DEEPER, args);
}

function functionNameOf({ name, arguments: args }: EfunCall): Argument | undefined {
  return args[NAME_POSITIONS.get(name) ?? -1];
}

function efunCall(name: string, { nodes, hasSpread }: LoweredArguments, context: FunctionContext): js.Expression {
  return js.call(context.module.efun(name, hasSpread), [DEPTH, ...nodes]);
}

// by->add_prop("hits", 1)  =>  $callOther($depth, by, $$add_prop, "hits", 1)
// "/std/bank"->rate()  =>  $callPath($depth, $std_bank$path, $$rate)
function callOther(node: CallOther, context: FunctionContext, keepsReference: boolean): js.Expression {
  const { object, name, strict } = node;
  const all: Argument[] = [withoutReference(object), name, ...node.arguments];
  const args = lowerArguments(all, context, name);
  const [target, computedName, ...rest] = args.nodes;
  if (keepsReference || (args.hasReferences && name.kind === "string")) {
    const call = context.call("callOtherByReference", DEPTH, js.boolean(strict), target, computedName, ...rest);
    return keepsReference ? call : context.call("decay", call);
  }
  if (name.kind !== "string") {
    const isPlain = !strict && !args.hasReferences;
    return isPlain
      ? context.call("callNamed", DEPTH, target, computedName, js.array(rest))
      : efunCall(strict ? "call_strict" : "call_other", args, context);
  }
  const selector = context.module.selector(name.value);
  if (strict || args.hasSpread || !areFew(rest))
    return context.call(strict ? "callStrict" : "callOtherWith", DEPTH, target, selector, js.array(rest));
  return object.kind === "string"
    ? context.call("callPath", DEPTH, context.module.pathSite(object.value), selector, ...rest)
    : context.call("callOther", DEPTH, target, selector, ...rest);
}

/** The runtime's `callOther` takes up to three arguments as parameters of its own, which needs no array. */
function areFew(args: readonly (js.Element | undefined)[]): args is readonly [js.Element?, js.Element?, js.Element?] {
  return args.length <= 3;
}

function withoutReference(node: Expression): Expression {
  return mayBeReference(node) && node.kind === "reference" ? node.target : node;
}
