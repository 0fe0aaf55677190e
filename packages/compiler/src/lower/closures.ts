import { mayBeReference } from "../analysis/index.ts";
import type { FunctionLiteral, NamedClosure } from "../checked/index.ts";
import type { FunctionContext } from "./function-context.ts";
import { lowerFunction } from "./functions.ts";
import * as js from "./js.ts";
import { lowerArray } from "./literals.ts";
import { SELF } from "./names.ts";
import { lowerArgument } from "./references.ts";

export function lowerNamedClosure(node: NamedClosure, context: FunctionContext): js.Expression {
  const closure = closureTo(node, context);
  return node.arguments.length === 0
    ? closure
    : context.call("withArguments", closure, lowerArray(node.arguments, context));
}

function closureTo({ target }: NamedClosure, context: FunctionContext): js.Expression {
  const { module } = context;
  switch (target.kind) {
    case "function":
      return context.call("functionClosure", SELF, context.table(module.methodField(target.function)));
    case "variable": {
      const { variable } = target;
      return context.call(
        "variableClosure",
        SELF,
        context.table(module.variableField(variable)),
        js.string(variable.name),
      );
    }
    case "efun":
      return context.call("efunClosure", js.string(target.name));
    case "simul-efun":
      return context.call("simulEfunClosure", js.string(target.name));
    case "operator":
      return context.call("operatorClosure", js.string(target.name));
  }
}

// (: $1 + bonus :)  =>  $literalClosure("expression", $self, $table.closure, false, [bonus])
// The body becomes a function of the module, and reads its copy of `bonus` as $context[0].
export function lowerFunctionLiteral(node: FunctionLiteral, context: FunctionContext): js.Expression {
  const { module } = context;
  let name = module.literalNames.get(node);
  if (name === undefined) {
    name = module.functionKeys.unique(node.function.name).name;
    module.literalNames.set(node, name);
    const captured = node.context.map(({ local }) => local);
    lowerFunction(node.function, name, module, captured);
  }
  const args = [
    js.string(node.form),
    SELF,
    context.table(module.literalField(name)),
    js.boolean(node.usesObject),
  ] as const;
  if (node.context.length === 0) return context.call("literalClosure", ...args);
  return context.call("literalClosure", ...args, lowerContext(node, context));
}

function lowerContext({ context: variables }: FunctionLiteral, context: FunctionContext): js.Expression {
  const values = js.array(variables.map(({ value }) => lowerArgument(value, context)));
  return variables.some(({ value }) => mayBeReference(value)) ? context.call("arrayOfArguments", values) : values;
}
