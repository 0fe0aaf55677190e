import type { CatchOptions } from "@lpcc/dialects/module";
import { type PathSite, passReferences } from "../calls/calls.ts";
import { Closure } from "../calls/closure.ts";
import type { Suspension } from "../calls/coroutine.ts";
import { fail, LpcError } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { type Method, Reach, type Selector } from "../objects/method.ts";
import { LpcObject } from "../objects/object.ts";
import { NamePrefix, selectorOf } from "../objects/selectors.ts";
import { operand } from "../operators/arithmetic.ts";
import { decay } from "../values/reference.ts";
import { type Argument, isInt, type Value } from "../values/value.ts";

/** The calls, closures and control flow of compiled code. */
export function callSupport(world: World) {
  const { calls, closures, coroutines, hooks, semantics } = world;

  return {
    efun: (name: string, counted = false) => hooks.efun(name, counted),
    simulEfun: (name: string) => calls.simulEfun(name),
    selector: selectorOf,
    callOther: calls.callOther,
    pathSite: (path: string): PathSite => ({ path, object: null }),
    callPath: calls.callPath,
    callOtherWith: calls.callOtherWith,
    evaluate: closures.evaluate,
    passReferences,

    namePrefix: (text: string) => new NamePrefix(text),
    prefixedName: (prefix: NamePrefix, rest: Value): Value =>
      (typeof rest === "string" ? prefix.before(rest) : undefined) ?? world.operators.add(prefix.text, rest),

    callNamed(depth: number, target: Value, name: Value, args: Value[]): Value {
      if (typeof name === "string") return calls.callOtherWith(depth, target, selectorOf(name), args);
      // What else may stand for a name depends on the dialect, so that is left to its efun.
      return hooks.efun("call_other", false)(depth, target, name, ...args);
    },

    callStrict(depth: number, target: Value, selector: Selector, args: Value[]): Value {
      const isPresent = target instanceof LpcObject && target.program.lookup(selector).reach === Reach.public;
      if (isPresent && !world.thisObject.dead) return calls.callOtherWith(depth, target, selector, args);
      world.depth = depth;
      return decay(calls.call(target, selector, args, { strict: true }));
    },

    callOtherByReference(depth: number, strict: boolean, target: Value, name: Value, ...args: Argument[]): Argument {
      world.depth = depth;
      if (typeof name !== "string") fail(semantics.wording.badFunctionName(name));
      return calls.call(target, name, args, { strict, keepsReference: true });
    },

    simulEfunByReference(depth: number, name: string, args: Argument[]): Argument {
      world.depth = depth;
      return calls.simulEfunCall(name, args, true);
    },

    evaluateByReference(depth: number, closure: Value, args: Argument[]): Argument {
      world.depth = depth;
      if (!(closure instanceof Closure)) return closure;
      return closures.mayEvaluate ? closures.callKeepingReference(closure, args, true) : world.unset;
    },

    functionClosure: (self: LpcObject, method: Method) => closures.toMethod(self, method),
    variableClosure: (self: LpcObject, slot: number, name: string) => closures.toVariable(self, slot, name),
    efunClosure: (name: string) => closures.toEfun(name, world.thisObject),
    simulEfunClosure: (name: string) => closures.toSimulEfun(name, world.thisObject),
    operatorClosure: (name: string) =>
      hooks.operatorClosure?.(name, world.thisObject) ?? fail(`There is no closure #'${name}.`),

    literalClosure(
      form: "expression" | "block",
      self: LpcObject,
      method: Method,
      usesObject: boolean,
      context?: Value[],
    ): Closure {
      const closure = closures.toLiteral(form, self, method, context);
      closure.usesObject = usesObject;
      return closure;
    },

    withArguments(closure: Closure, args: Value[]): Closure {
      closure.boundArguments = args;
      return closure;
    },

    yielding: (value: Argument, next?: Value) => coroutines.suspension(value, next),
    awaiting: (next: Value, value: Argument) => coroutines.suspension(value, next, true),
    suspendingInCatch: ({ awaits }: Suspension) => fail(`${awaits ? "await" : "yield"} within catch is not supported.`),
    catchError: (depth: number, body: () => unknown, options?: CatchOptions) =>
      world.errors.catch(depth, body, options),

    noted(error: unknown, depth: number, parameterCount: number, ...variables: Argument[]): unknown {
      if (!(error instanceof LpcError)) return error;
      const values = variables.map(decay);
      error.variables[depth] = { parameters: values.slice(0, parameterCount), locals: values.slice(parameterCount) };
      return error;
    },

    costOf(value: Value): number {
      const cost = operand(value);
      if (!isInt(cost))
        fail(
          `Illegal 'reserve' or 'limit' type for catch(): got ${semantics.wording.typeName(cost)}, expected number.`,
        );
      return cost > 0
        ? Number(cost)
        : fail(`Illegal 'reserve' or 'limit' value for catch(): got ${cost}, expected a positive value.`);
    },

    timeOf(body: () => unknown): number {
      const start = world.meter.now();
      body();
      return Math.max(0, Math.round(world.meter.now() - start));
    },

    asCaller(depth: number, evaluate: () => Value): Value {
      const { stack } = world;
      if (stack.frame.depth !== depth) return evaluate();
      const { top, current } = stack;
      stack.disguise(stack.previous() ?? current);
      const value = evaluate();
      stack.unwindTo(top, current);
      return value;
    },

    deferMark: () => world.deferred.length,

    /** This may run while an error is being thrown. `protect` keeps that error's frames in place for its trace. */
    runDeferred(depth: number, mark: number): void {
      const due = world.deferred.splice(mark);
      for (const work of world.defersOldestFirst ? due : due.reverse()) {
        world.depth = depth;
        world.errors.protect(work);
      }
    },

    parseCommand(depth: number, command: Value, where: Value, pattern: Value, targets: Value[]) {
      world.depth = depth;
      return hooks.parseCommand(command, where, pattern, targets);
    },

    macroValue: (name: string) => hooks.macroValue(name),
  };
}
