import { mayBeReference } from "../analysis/index.ts";
import type { Argument, Constant, Expression, MappingLiteral, StructLiteral } from "../checked/index.ts";
import { lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { double, type Lowered } from "./lowered.ts";
import { lowerArgument, lowerArguments } from "./references.ts";
import { checked } from "./type-checks.ts";

type Literal =
  | Constant
  | Extract<Expression, { kind: "array" | "quoted-array" | "mapping" | "empty-mapping" | "struct" | "runtime-macro" }>;

/** No driver is set up to refuse an array this short, so shorter literals go unchecked. */
const LONGEST_UNCHECKED_ARRAY = 100;

export function lowerLiteral(node: Literal, context: FunctionContext): Lowered {
  if (node.kind !== "float") return context.resultOf(node, literalNode(node, context));
  return double(js.number(context.module.traits.hasNegativeZero ? node.value : node.value + 0));
}

function literalNode(node: Exclude<Literal, { kind: "float" }>, context: FunctionContext): js.Expression {
  switch (node.kind) {
    case "int":
      return js.number(node.value);
    case "string":
      return context.module.string(node.value);
    case "bytes":
      return context.module.constant(`bytes ${node.value}`, "$bytes$literal", "bytes", [...node.value]);
    case "symbol":
      return context.construct("LpcSymbol", context.module.string(node.name), js.number(node.quotes));
    case "lpctype":
      return context.construct("TypeValue", js.data(node.value));
    case "runtime-macro":
      return context.call("macroValue", js.string(node.name));
    case "array":
      return lowerArray(node.elements, context);
    case "quoted-array":
      return context.construct("QuotedArray", lowerArray(node.elements, context), js.number(node.quotes));
    case "mapping":
      return lowerMapping(node, context);
    case "empty-mapping":
      return context.call("emptyMapping", lowerValue(node.width, context));
    case "struct":
      return lowerStruct(node, context);
  }
}

// destruct(ob); ({ ob })  =>  ({ ob || 0 })
// The C drivers store a plain 0 here. FluffOS's saves show it: an object that dies once stored is written as nothing.
function asStored<Node extends Argument>(node: Node, context: FunctionContext): Node | Expression {
  if (node.kind !== "local" || !context.facts.followsDestruct(node)) return node;
  const { span, type } = node;
  return {
    kind: "logical",
    span,
    type,
    operator: "||",
    operands: [node, { kind: "int", span, type: "int", value: 0 }],
  };
}

/** The references among the elements stay aliases. */
export function lowerArray(elements: readonly Argument[], context: FunctionContext): js.Expression {
  const { nodes, hasReferences, hasSpread } = lowerArguments(
    elements.map((element) => asStored(element, context)),
    context,
  );
  const array = hasReferences ? context.call("arrayOfArguments", js.array(nodes)) : js.array(nodes);
  return hasSpread || nodes.length > LONGEST_UNCHECKED_ARRAY ? context.call("checkedArray", array) : array;
}

// ([ "hp": 10, "sp": n ])  =>  $keys.withValues([10, n])
// The keys are hashed once, when the module is linked.
function lowerMapping({ entries, width }: MappingLiteral, context: FunctionContext): js.Expression {
  if (entries.length === 0) return context.construct("Mapping", js.number(width));
  const hasReferences = entries.some(({ values }) => values.some(mayBeReference));
  const keys = entries.flatMap(({ key }) => (key.kind === "string" ? [key.value] : []));
  if (width === 1 && !hasReferences && new Set(keys).size === entries.length) {
    for (const key of keys) context.module.string(key);
    const model = context.module.constant(`keys ${JSON.stringify(keys)}`, "$keys", "mappingModel", keys);
    return js.call(js.member(model, "withValues"), [
      js.array(context.inTurn(entries, ({ values }) => lowerValue(asStored(values[0], context), context))),
    ]);
  }
  const cells = entries.flatMap(({ key, values }) => [
    lowerValue(key, context),
    ...values.map((value) => lowerArgument(asStored(value, context), context)),
  ]);
  return context.call("mappingOfRows", js.number(width), js.array(cells));
}

function lowerStruct({ struct, values }: StructLiteral, context: FunctionContext): js.Expression {
  const type = context.module.structType(struct);
  const isComplete = values.length === struct.members.length && values.every(({ index }, place) => index === place);
  const { runtimeTypeChecks } = context.checked;
  const members = context.inTurn(values, ({ index, value }) => {
    const { name, type: declared } = struct.members[index];
    return checked(
      context.resultOf(value, lowerArgument(value, context)),
      declared,
      `Bad type for struct member '${name}'`,
      runtimeTypeChecks,
      context,
    );
  });
  const hasReferences = values.some(({ value }) => mayBeReference(value));
  const array = hasReferences ? context.call("arrayOfArguments", js.array(members)) : js.array(members);
  if (isComplete) return context.construct("Struct", type, array);
  return context.call("structOf", type, js.data(values.map(({ index }) => index)), array);
}
