import { type Argument, decay, fail, isInt, LpcSymbol, Reference, type Value, type World } from "@lpcc/runtime";
import { buildReseating } from "./assignments.ts";
import type { Form, LambdaBuilder, Step, ValueStep } from "./builder.ts";
import { buildSwitch } from "./switch.ts";

/** `({ #',, steps... })`, and the body of a loop. */
function buildSequence(builder: LambdaBuilder, operands: readonly Value[]): Step {
  const steps = operands.map((operand) => builder.step(operand));
  if (steps.length === 1) return steps[0];
  return (run) => {
    let result: Argument = 0;
    for (let index = 0; index < steps.length && !run.hasReturned; index++) result = steps[index](run);
    return result;
  };
}

/** `#'&&` and `#'||` stop at the first operand whose truth is `stopsAt`. */
function shortCircuit({ operators }: World, stopsAt: boolean): Form {
  return (builder, operands) => {
    const steps = operands.map((operand) => builder.step(operand));
    return (run) => {
      let result: Argument = stopsAt ? 0 : 1;
      for (const step of steps) {
        result = step(run);
        if (run.hasReturned || operators.isTrue(decay(result)) === stopsAt) break;
      }
      return result;
    };
  };
}

/** `({ #'?, condition, result, condition, result..., otherwise })`; `#'?!` looks for a false condition. */
function choice({ operators }: World, wanted: boolean): Form {
  return (builder, operands) => {
    const arms: [ValueStep, Step][] = [];
    for (let index = 0; index + 1 < operands.length; index += 2) {
      arms.push([builder.value(operands[index]), builder.step(operands[index + 1])]);
    }
    const otherwise = builder.step(operands.length % 2 === 1 ? operands[operands.length - 1] : 0);
    return (run) => {
      for (const [condition, result] of arms) if (operators.isTrue(condition(run)) === wanted) return result(run);
      return otherwise(run);
    };
  };
}

/** `({ #'while, condition, result, body... })` and `({ #'do, body..., condition, result })` */
function loop(world: World, testsFirst: boolean): Form {
  const { isTrue } = world.operators;
  return (builder, operands, name) => {
    if (operands.length < 2) fail(`Missing argument(s) to #'${name}`);
    const [test, outcome] = testsFirst ? operands : operands.slice(-2);
    const body = buildSequence(builder, testsFirst ? operands.slice(2) : operands.slice(0, -2));
    const condition = builder.value(test);
    const result = builder.step(outcome);
    return (run) => {
      for (let goesOn = !testsFirst || isTrue(condition(run)); goesOn; goesOn = isTrue(condition(run))) {
        world.bill(1);
        const last = body(run);
        if (run.hasReturned) return last;
      }
      return result(run);
    };
  };
}

/** `({ #'foreach, variable or array of them, collection, body... })` */
function foreach(world: World): Form {
  return (builder, [variables, collection, ...statements]) => {
    if (collection === undefined) fail("Missing argument(s) to #'foreach");
    const targets = Array.isArray(variables) && !builder.isPlace(variables) ? variables : [variables];
    if (targets.length === 0 || !targets.every((target) => builder.isPlace(target))) {
      fail("Missing variable lvalue to #'foreach");
    }
    const stores = targets.map((target) => buildReseating(builder, target));
    const sourceOf = builder.argument(collection);
    const body = buildSequence(builder, statements);
    return (run) => {
      const source = sourceOf(run);
      if (statements.length === 0) return 0;
      for (const cursor = world.operators.iterate(run.depth, source); cursor.next(); world.bill(1)) {
        stores.forEach((store, target) => {
          const value = cursor.value(target);
          if (value !== undefined) store(run, source instanceof Reference ? cursor.reference(target) : value);
        });
        const last = body(run);
        if (run.hasReturned) return last;
      }
      return 0;
    };
  };
}

const returnForm: Form = (builder, operands) => {
  if (operands.length > 1) fail("Too many arguments to #'return");
  const value = builder.step(operands[0] ?? 0);
  builder.noteReturn();
  return (run) => {
    const result = value(run);
    run.hasReturned = true;
    return result;
  };
};

/** `({ #'catch, body, 'nolog, 'publish, 'reserve, cost, 'limit, cost })`, each modifier being optional. */
function catchForm(world: World): Form {
  return (builder, [code, ...modifiers]) => {
    if (code === undefined) fail("Wrong number of arguments to #'catch");
    const switches = { nolog: false, publish: false };
    const costs = new Map<"reserve" | "limit", ValueStep>();
    for (let modifier = modifiers.shift(); modifier !== undefined; modifier = modifiers.shift()) {
      const name = modifier instanceof LpcSymbol ? modifier.name : "";
      if (name === "nolog" || name === "publish") switches[name] = true;
      else if (name !== "reserve" && name !== "limit")
        fail("Expected 'nolog, 'publish, 'reserve or 'limit as catch-modifier.");
      else if (costs.has(name)) fail(`Multiple '${name} catch-modifiers.`);
      else costs.set(name, builder.value(modifiers.shift() ?? fail(`Missing expression for '${name} catch-modifier.`)));
    }
    const body = builder.boundary(code);
    return (run) => {
      const amounts = [...costs].map(([name, cost]) => [name, catchCost(name, cost(run))]);
      let returned: Argument = 0;
      const attempt = (): void => {
        returned = body(run);
      };
      const error = world.errors.catch(run.depth, attempt, { ...switches, ...Object.fromEntries(amounts) });
      return run.hasReturned ? returned : error;
    };
  };
}

function catchCost(name: string, value: Value): number {
  return isInt(value) && value > 0
    ? Number(value)
    : fail(`Illegal '${name}' value for catch(): expected a positive number.`);
}

export function controlForms(world: World): [string, Form][] {
  return [
    [",", buildSequence],
    ["&&", shortCircuit(world, false)],
    ["||", shortCircuit(world, true)],
    ["?", choice(world, true)],
    ["?!", choice(world, false)],
    ["while", loop(world, true)],
    ["do", loop(world, false)],
    ["foreach", foreach(world)],
    ["switch", buildSwitch],
    ["return", returnForm],
    ["catch", catchForm(world)],
  ];
}
