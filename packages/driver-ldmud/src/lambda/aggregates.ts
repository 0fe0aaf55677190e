import {
  arrayOfArguments,
  decay,
  EntryReference,
  fail,
  Mapping,
  Reference,
  rebindPlace,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import { buildReference } from "./assignments.ts";
import type { Form } from "./builder.ts";
import { evaluateAll } from "./calls.ts";

function array(world: World): Form {
  return (builder, operands) => {
    const { steps } = builder.arguments(operands);
    return (run) => {
      world.checkArraySize(steps.length);
      return arrayOfArguments(evaluateAll(steps, run));
    };
  };
}

/** `({ #'([, ({ key, values... })... })` */
function mapping(world: World): Form {
  return (builder, operands) => {
    const rows = operands.map((row) =>
      Array.isArray(row) ? builder.arguments(row).steps : fail("Bad argument to #'(["),
    );
    const length = rows[0]?.length ?? 1;
    if (length === 0) fail("#'([ : Missing key.");
    if (rows.some((row) => row.length !== length)) fail("#'([ : Inconsistent value count.");
    return (run) => {
      const result = new Mapping(length - 1);
      for (const row of rows) {
        const [key, ...values] = evaluateAll(row, run);
        result.setRow(decay(key), values.map(decay));
        values.forEach((value, column) => {
          if (value instanceof Reference) rebindPlace(new EntryReference(result, decay(key), column), value);
        });
      }
      world.checkMappingSize(result);
      return result;
    };
  };
}

/** `({ #'(<, template, members... })` */
const struct: Form = (builder, [template, ...members]) => {
  const checked = (model: Value | undefined): Struct => {
    if (!(model instanceof Struct)) fail("Missing template for #'(<.");
    return members.length <= model.values.length ? model : fail(`Too many elements for struct ${model.type?.name}.`);
  };
  if (template === undefined || template instanceof Struct) checked(template);
  const modelOf = builder.value(template);
  const { steps } = builder.arguments(members);
  return (run) => {
    const { type, values } = checked(modelOf(run));
    const given = evaluateAll(steps, run);
    return new Struct(type, arrayOfArguments(values.map((_, index) => given[index] ?? 0)));
  };
};

/** `#'&`, `#'|` and `#'^` take any number of operands. With one, `#'&` makes a reference. */
function chain(combine: (left: Value, right: Value) => Value): Form {
  return (builder, operands, name) => {
    if (name === "&" && operands.length === 1) return buildReference(builder, operands[0]);
    if (operands.length < 2) fail(`Missing argument(s) to #'${name}`);
    const [first, ...others] = operands.map((operand) => builder.value(operand));
    return (run) => others.reduce((result, operand) => combine(result, operand(run)), first(run));
  };
}

export function aggregateForms(world: World): [string, Form][] {
  const { operators } = world;
  return [
    ["({", array(world)],
    ["([", mapping(world)],
    ["(<", struct],
    ["&", chain(operators.and)],
    ["|", chain(operators.or)],
    ["^", chain(operators.xor)],
  ];
}
