import type * as t from "@babel/types";
import { FUEL_OVERDRAFT } from "@lpcc/dialects/module";
import { isPure } from "../analysis/index.ts";
import type { CheckedFunction, Expression, Local, Parameter } from "../checked/index.ts";
import { takeCallersDepth } from "./control.ts";
import { lowerValue } from "./expressions.ts";
import { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { storedValue } from "./lowered.ts";
import type { ModuleContext } from "./module-context.ts";
import { CONTEXT, DEPTH, SELF, TABLE } from "./names.ts";
import { lowerStatements } from "./statements.ts";
import { checked as checkedValue } from "./type-checks.ts";

/** Adds a function to the module under `key`. It gets a second version, which takes references, if it needs one. */
export function lowerFunction(
  checked: CheckedFunction,
  key: string,
  module: ModuleContext,
  captured: readonly Local[] = [],
): void {
  const emit = (name: t.Identifier, byReference: boolean): t.Identifier => {
    const context = new FunctionContext(module, checked, byReference, captured);
    const declaration = lowerVersion(name, context);
    module.options.onFunction?.(name.name, context);
    module.declarations.push(module.at(checked.span, declaration));
    return name;
  };
  const name = emit(module.names.forLpc(checked.name), false);
  const versions = [name];
  if (checked.parameters.some(({ local }) => local.byReference)) versions.push(name);
  else if (observesReferences(checked, module)) versions.push(emit(js.identifier(`${name.name}$byReference`), true));
  module.exported.push(js.array([js.string(key), ...versions]));
}

/**
 * Whether a function could behave differently when it is passed references. If not, its callers pass the values.
 * A function that only reads a parameter could still see the caller's variable change during the call. That takes a
 * reference to a global variable or an element, so in a program that makes one, every function gets both versions.
 */
function observesReferences(checked: CheckedFunction, module: ModuleContext): boolean {
  if (module.traits.references !== "chosen-by-caller") return false;
  const usage = module.facts.usageOf(checked);
  const isObserved = ({ local, rest }: Parameter): boolean =>
    rest || module.sharesReferences || usage.changed.has(local);
  return usage.returnsReference || checked.parameters.some(isObserved);
}

// this.table === null ? this.link() : this.table
// V8 makes a longer test of `??`, which also looks for undefined.
function linkedTable(): t.Expression {
  const table = (): t.Expression => js.member(js.THIS, "table");
  return js.conditional(js.binary("===", table(), js.NULL), js.call(js.member(js.THIS, "link"), []), table());
}

function lowerVersion(name: t.Identifier, context: FunctionContext): t.FunctionDeclaration {
  const { checked, usage } = context;
  const entry = checked.parameters.flatMap((parameter, index) => receive(parameter, index, context));
  let body = lowerStatements(checked.body, context);
  if (checked.body.at(-1)?.kind !== "return") body.push(js.returns(js.number(0)));
  if (usage.defers) body = withDeferredCalls(body, context);
  if (context.module.traits.tracesShowVariables) body = withVariablesNoted(body, context);
  if (checked.async) body = [js.returns(asCoroutine(name, body, context))];
  const constants: js.Binding[] = [];
  if (context.usesTable) constants.push([TABLE, linkedTable()]);
  if (context.usesContext) constants.push([CONTEXT, js.member(js.THIS, "context")]);
  const head = [
    ...(checked === context.module.initializer
      ? []
      : context.module.counter(checked.span, checked.name).map(js.statement)),
    // A function that calls nothing can neither recurse nor run long without a loop.
    ...(usage.callsOut ? [limitCheck(context)] : []),
    ...(constants.length > 0 ? [js.declaration("const", constants)] : []),
    ...(context.variables.length > 0 ? [js.declaration("let", context.variables)] : []),
    ...(context.temporaries.length > 0 ? [js.declaration("let", context.temporaries)] : []),
  ];
  const parameters = checked.parameters.map((parameter): t.FunctionParameter => {
    const left = nameOf(parameter, context);
    if (parameter.rest) return { type: "RestElement", argument: left };
    return parameter.defaultValue ? left : { type: "AssignmentPattern", left, right: context.module.unset };
  });
  return js.functionDeclaration(name, [SELF, DEPTH, ...parameters], [...head, ...entry, ...body]);
}

/** A call may overdraw the fuel, so it is nearly always a loop that refuels, and V8 can treat `$enter` as never called. */
function limitCheck(context: FunctionContext): js.Statement {
  const meter = context.module.helper("meter");
  const isSpent = js.binary("<", js.update("--", js.member(meter, "fuel"), true), js.number(-FUEL_OVERDRAFT));
  const isTooDeep = js.binary(">", DEPTH, js.member(meter, "watchedDepth"));
  return js.when(js.or(isSpent, isTooDeep), js.statement(context.call("enter", js.THIS, DEPTH)));
}

function nameOf({ local }: Parameter, context: FunctionContext): t.Identifier {
  const storage = context.storageOf(local);
  return storage.kind === "context" ? CONTEXT : storage.name;
}

/** The statements that turn one argument into its parameter. */
function receive(parameter: Parameter, index: number, context: FunctionContext): js.Statement[] {
  const { local, defaultValue, rest } = parameter;
  const { name: functionName, parameters, runtimeTypeChecks } = context.checked;
  const name = nameOf(parameter, context);
  const isCell = context.storageOf(local).kind === "cell";
  const steps: js.Statement[] = [];
  const replace = (value: js.Expression): number => steps.push(js.statement(js.assign(name, value)));
  if (defaultValue) {
    steps.push(
      js.when(js.same(name, js.UNDEFINED), js.statement(js.assign(name, lowerDefault(defaultValue, context)))),
    );
  }
  const mayGetReferences = context.byReference || parameters.some((other) => other.local.byReference);
  if (mayGetReferences && rest) replace(context.call("arrayOfArguments", name));
  else if (mayGetReferences && !local.byReference && !context.byReference) replace(context.call("decay", name));
  const check = checkedValue(
    storedValue(name, local.type),
    local.type,
    `Bad arg ${index + 1} to ${functionName}()`,
    runtimeTypeChecks,
    context,
  );
  if (check !== name) steps.push(js.statement(check));
  if (isCell) replace(context.construct("Cell", name));
  const arrivedDead = context.arrivedDeadFlag(local);
  if (arrivedDead) steps.push(js.statement(js.assign(arrivedDead, context.call("isDead", name))));
  return steps;
}

function lowerDefault(node: Expression, context: FunctionContext): js.Expression {
  const value = lowerValue(node, context);
  if (!context.module.traits.defaultsRunAsCaller || isPure(node)) return value;
  return context.call("asCaller", DEPTH, js.arrow([js.returns(value)]));
}

function withDeferredCalls(body: js.Statement[], context: FunctionContext): js.Statement[] {
  const mark = js.identifier("$deferred");
  const finalizer = js.block([js.statement(context.call("runDeferred", DEPTH, mark))]);
  return [
    js.declaration("const", [[mark, context.call("deferMark")]]),
    { type: "TryStatement", block: js.block(body), finalizer },
  ];
}

// void pay(int price) { int change; ... }
//   =>  try { ... } catch ($error) { throw $noted($error, $depth, 1, price, change); }
// Nothing is stored on the way in, so a call that raises no error does no work for the trace.
function withVariablesNoted(body: js.Statement[], context: FunctionContext): js.Statement[] {
  const { parameters, locals } = context.checked;
  const values = [...parameters.map(({ local }) => local), ...locals].flatMap((local) => {
    const storage = context.storageOf(local);
    if (storage.kind === "context") return [];
    return storage.kind === "double" ? context.construct("Float", storage.name) : storage.name;
  });
  if (values.length === 0) return body;
  const param = js.identifier("$error");
  const argument = context.call("noted", param, DEPTH, js.number(parameters.length), ...values);
  const handler: t.CatchClause = { type: "CatchClause", param, body: js.block([{ type: "ThrowStatement", argument }]) };
  return [{ type: "TryStatement", block: js.block(body), handler }];
}

/** The generator is given the function's name, because a trace finds LPC functions by their names in V8's stack. */
function asCoroutine(id: t.Identifier, body: js.Statement[], context: FunctionContext): js.Expression {
  const statements = js.block([js.statement(takeCallersDepth(context)), ...body]);
  const generator: js.Expression = {
    type: "FunctionExpression",
    id,
    params: [],
    body: statements,
    generator: true,
    async: false,
  };
  return context.construct("Coroutine", SELF, js.THIS, js.call(generator, []));
}
