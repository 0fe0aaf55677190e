import {
  type Argument,
  argumentsOfArray,
  Closure,
  decay,
  fail,
  isInt,
  Reach,
  Reference,
  referToElements,
  Struct,
  type Value,
} from "@lpcc/runtime";
import { compileString } from "../../compiling/compile-string.ts";
import type { Efuns, Uses } from "../types.ts";

function call({ world, errors }: Uses<"world" | "errors">, callee: Value, args: readonly Argument[]): Value {
  if (!(callee instanceof Closure)) return callee;
  if (world.closures.mayEvaluate) return world.closures.call(callee, args);
  errors.warn(`Call from destructed object '${world.thisObject.name}' ignored.`);
  return 0;
}

/** The elements of an array or a struct; as references, if it came by reference. */
function spread(last: Argument): Argument[] {
  const value = decay(last);
  if (!Array.isArray(value) && !(value instanceof Struct)) return [last];
  if (last instanceof Reference) return referToElements(last);
  return argumentsOfArray(value instanceof Struct ? value.values : value);
}

/** Getting past a nomask simul_efun with `efun::` needs the master's consent. */
function mayBypass({ master, simulEfuns, world }: Uses<"world" | "master" | "simulEfuns">, name: string): boolean {
  if (!simulEfuns.bindingOf(name)?.nomask) return true;
  const answer = master.apply("privilege_violation", "nomask simul_efun", world.thisObject, name);
  return isInt(answer) && answer >= 0 ? answer > 0 : fail(`Privilege violation: nomask simul_efun ${name}`);
}

/** The closure of a simul_efun, an efun or an operator, in that order. */
export function globalClosure(
  parts: Uses<"world" | "efuns" | "master" | "simulEfuns" | "lambdas">,
  spelling: string,
): Closure | 0 {
  const { world, simulEfuns, efuns, lambdas } = parts;
  const [, prefix, name] = /^(?:(s?efun)::)?(.*)$/s.exec(spelling) ?? [];
  const owner = world.thisObject;
  if (prefix !== "sefun" && lambdas.isOperator(name)) return lambdas.operatorClosure(name, owner);
  const wantsEfun = prefix === "efun" && (!efuns.signatures.has(name) || mayBypass(parts, name));
  if (!wantsEfun && simulEfuns.bindingOf(name)) return world.closures.toSimulEfun(name, owner);
  return prefix !== "sefun" && efuns.signatures.has(name) ? world.closures.toEfun(name, owner) : 0;
}

export const closureEfuns = {
  funcall: (parts, callee, ...args) => call(parts, callee, args),

  apply(parts, callee, ...args) {
    const last = args.pop();
    return call(parts, callee, last === undefined ? args : [...args, ...spread(last)]);
  },

  lambda(parts, parameters, code) {
    const lambda = parts.lambdas.create("lambda", parameters || [], code);
    parts.objects.pinProgram(lambda.owner);
    return lambda;
  },

  unbound_lambda: ({ lambdas }, parameters, code) => lambdas.create("unbound-lambda", parameters || [], code),

  bind_lambda({ world, master }, closure, given) {
    const object = given ?? world.thisObject;
    if (object !== world.thisObject && !master.permits("bind_lambda", object)) return closure;
    switch (closure.kind) {
      case "lambda":
      case "variable":
        return given ? fail("Bad arg 1 to bind_lambda(): unbindable closure") : closure;
      case "function":
      case "expression":
      case "block":
        return closure.rebound(object, closure.target);
      case "unbound-lambda":
        return closure.rebound(object, object, "bound-lambda");
      default:
        return closure.rebound(object);
    }
  },

  symbol_function(parts, symbol, where) {
    const { world, objects, errors } = parts;
    const spelling = typeof symbol === "string" ? symbol : symbol.name;
    if (where === 0) return globalClosure(parts, spelling);
    const object = typeof where === "string" ? (objects.load(where) ?? fail(`Object '${where}' not found.`)) : where;
    const name = spelling.startsWith("lfun::") ? spelling.slice(6) : spelling;
    const method = world.calls.find(object, name, object === world.thisObject ? Reach.protected : Reach.public);
    if (!method) return 0;
    if (method.declaration?.deprecated) {
      errors.warn(
        `Creating lfun closure to deprecated function '${name}' in object ${object.name} (${object.program.path}).`,
      );
    }
    return world.closures.toMethod(object, method, world.thisObject);
  },

  symbol_variable(parts, symbol) {
    const { world, master, errors } = parts;
    const object = world.thisObject;
    const { program } = object;
    // Names and numbers are those of the program whose code asks, which may be an inherited one.
    const asking = (program.parents.length > 0 && world.tracer.capture().at(-1)?.program) || program;
    const slots = program.slotsOfInherited(asking);
    const { variables } = slots.length > 0 ? asking : program;
    const name = typeof symbol === "object" ? symbol.name : symbol;
    const isNamed = ({ declaration, visibility }: (typeof variables)[number]): boolean =>
      declaration.name === name && visibility !== "hidden";
    const index = typeof name === "number" ? name : variables.findIndex(isNamed);
    if (index < 0 || index >= variables.length) return 0;
    const { declaration, visibility } = variables[index];
    if (visibility === "hidden" && !master.permits("symbol_variable", index)) return 0;
    if (declaration.deprecated) errors.warn(`Creating closure to deprecated global variable ${declaration.name}.`);
    parts.objects.pinProgram(object);
    return world.closures.toVariable(object, slots[index] ?? index, declaration.name);
  },

  compile_string: compileString,
} satisfies Efuns<
  "loader" | "world" | "efuns" | "master" | "simulEfuns" | "errors" | "rulings" | "objects" | "lambdas"
>;
