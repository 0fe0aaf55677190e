// string* explode(string, string)  =>
//   explode: (world, driver, run, general, pace) => (depth, argument1, argument2) => {
//     world.depth = depth;
//     if (--pace.untimedCalls < 0) return pace.time(depth, argument1, argument2);
//     if (typeof argument1 === "string" && typeof argument2 === "string") return run(driver, argument1, argument2);
//     return general(argument1, argument2);
//   }
// Each efun has its own function, so V8 keeps its type feedback apart and can inline guard and implementation.
// A guard passes only arguments that need no conversion; `general` handles the others, and reports errors.
import type { DialectName, EfunOverload, EfunParameter, SpecType, SpecTypeName } from "@lpcc/dialects/specs";
import type { DialectSpec } from "../dialect-spec.ts";
import type { DeclaredEfun } from "../efun-catalogue.ts";
import type { TextFile } from "../source.ts";
import { moduleText } from "./common.ts";
import { type EfunShape, shapeOf } from "./efun-shape.ts";

const QUICK_TESTS: Partial<Record<SpecTypeName, (value: string) => string>> = {
  null: (value) => `${value} === 0`,
  int: (value) => `typeof ${value} === "number"`,
  int64: (value) => `typeof ${value} === "number"`,
  string: (value) => `typeof ${value} === "string"`,
  float: (value) => `${value} instanceof Float`,
  mapping: (value) => `${value} instanceof Mapping`,
  bytes: (value) => `${value} instanceof Bytes`,
  struct: (value) => `${value} instanceof Struct`,
  object: (value) => `isObject(${value})`,
  lwobject: (value) => `${value} instanceof LpcObject && ${value}.lightweight`,
  symbol: (value) => `${value} instanceof LpcSymbol`,
  closure: (value) => `${value} instanceof Closure && !isDead(${value})`,
  mixed: (value) => `isPlainValue(${value})`,
};

const DEFAULTS = { this_object: "world.thisObject", this_player: "world.thisPlayer ?? 0" };

const IMPORTS = [
  'import { Bytes, Closure, Float, isDead, isObject, LpcObject, LpcSymbol, Mapping, Reference, Struct } from "@lpcc/runtime";',
  'import { areLive, arePlainValues, type GuardFactory, isPlainValue } from "@lpcc/runtime/efuns";',
];

function either(tests: readonly string[]): string {
  const distinct = [...new Set(tests)];
  return distinct.length > 1 ? `(${distinct.join(" || ")})` : (distinct[0] ?? "false");
}

function quickTests(types: readonly SpecType[], value: string): string[] {
  return types.flatMap(({ name, dimensions, reference }) => {
    if (reference) return name === "mixed" && dimensions === 0 ? [`${value} instanceof Reference`] : [];
    return dimensions > 0 ? [`Array.isArray(${value})`] : (QUICK_TESTS[name]?.(value) ?? []);
  });
}

function restTest(types: readonly SpecType[] = []): string {
  const anything = types.filter(({ name, dimensions }) => name === "mixed" && dimensions === 0);
  if (anything.every(({ reference }) => reference)) return "rest.length === 0";
  return anything.some(({ reference }) => reference) ? "areLive(rest)" : "arePlainValues(rest)";
}

function overloadTest({ parameters, rest }: EfunOverload, shape: EfunShape): string {
  const tests = shape.positions.map(({ name }, index) => {
    const parameter: EfunParameter = parameters[index] ?? { types: rest ?? [], optional: true };
    const omitted = parameter.optional && parameter.default === undefined ? [`${name} === undefined`] : [];
    return either([...omitted, ...quickTests(parameter.types, name)]);
  });
  if (shape.rest.length > 0) tests.push(restTest(rest));
  return tests.join(" && ") || "true";
}

/** A default is filled in here only if every overload has the same one. */
function defaultAssignments(overloads: readonly EfunOverload[], shape: EfunShape): string[] {
  return shape.positions.flatMap(({ name }, index) => {
    const [value, ...others] = new Set(overloads.map(({ parameters }) => parameters[index]?.default));
    if (value === undefined || others.length > 0) return [];
    return `if (${name} === undefined) ${name} = ${typeof value === "number" ? value : DEFAULTS[value]};`;
  });
}

/** The undefined zero, which any variable holds until it is set, is an ordinary 0 to an `int` parameter. */
function zeroAssignments({ positions }: EfunShape): string[] {
  return positions.flatMap(({ name, types }) => {
    const names = types.filter(({ dimensions }) => dimensions === 0).map((type) => type.name);
    const takesZero = names.some((type) => type === "int" || type === "int64" || type === "null");
    return takesZero && !names.includes("mixed") ? `if (${name} === null) ${name} = 0;` : [];
  });
}

/**
 * The guard is fixed now and the options only later. So it passes what an overload that always exists takes, or,
 * if there is none, what the efun takes under each of its conditions.
 */
function testUnderAnyOptions(declared: readonly DeclaredEfun[], shape: EfunShape): string {
  const testUnder = (condition: string): string =>
    either(
      declared
        .filter(({ when }) => JSON.stringify(when) === condition)
        .map(({ declaration }) => overloadTest(declaration, shape)),
    );
  const conditions = declared.map(({ when }) => JSON.stringify(when));
  if (conditions.includes("true")) return testUnder("true");
  return [...new Set(conditions.map(testUnder))].join(" && ");
}

function guardOf(dialect: DialectName, name: string, declared: readonly DeclaredEfun[]): string[] {
  const all = declared.map(({ declaration }) => declaration);
  if (all.some(({ unsupported, intrinsic }) => unsupported || intrinsic)) return [];
  const shape = shapeOf(all);
  const named = shape.positions.map((position) => position.name);
  const args = shape.rest.length > 0 ? [...named, "...rest"] : named;
  const call = (passed: string[]): string => `run(${["driver", ...passed].join(", ")})`;
  const result = shape.rest.length > 0 ? `rest.length === 0 ? ${call(named)} : ${call(args)}` : call(args);
  const argumentsFit = testUnderAnyOptions(declared, shape);
  const test = all.some(({ noLightweight }) => noLightweight)
    ? `!world.thisObject.lightweight && ${argumentsFit}`
    : argumentsFit;
  const timing = `if (--pace.untimedCalls < 0) return pace.time(${["depth", ...args].join(", ")});`;
  const body = [
    "world.depth = depth;",
    ...(all.some(({ instant }) => instant) ? [] : [timing]),
    ...defaultAssignments(all, shape),
    ...(dialect === "fluffos" ? zeroAssignments(shape) : []),
    shape.returnsNothing ? `if (${test}) { ${result}; return 0; }` : `if (${test}) return ${result};`,
    `return general(${args.join(", ")});`,
  ];
  return [
    `  ${name}: (world, driver, run, general, pace) => (${["depth", ...args].join(", ")}) => {`,
    ...body.map((line) => `    ${line}`),
    "  },",
  ];
}

export function emitGuards({ dialect, efuns }: DialectSpec): TextFile {
  const text = moduleText(
    IMPORTS,
    "export const guards: Readonly<Record<string, GuardFactory>> = {",
    [...efuns.byName].flatMap(([name, declared]) => guardOf(dialect, name, declared)),
    "};",
  );
  return { path: `packages/driver-${dialect}/src/generated/guards.ts`, text };
}
