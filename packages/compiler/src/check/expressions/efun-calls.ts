import { type EfunSignature, type SpecType, typesAt } from "@lpcc/dialects/efuns";
import { arrayOf, isUnionType, type LpcType, unionOf } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { Argument, Expression, Scan } from "../../checked/index.ts";
import { invalid } from "../../checked/nodes.ts";
import { foldSizeOf } from "../../fold/index.ts";
import type { Checker } from "../checker.ts";
import { misplaced } from "../findings/structure.ts";
import { badArgument, badArgumentCount, spreadIntoFixedCall } from "../findings/types.ts";
import { deprecated, notLightweight } from "../findings/warnings.ts";
import { checkScanTarget } from "./assignments.ts";
import { checkArguments } from "./calls.ts";
import { promote } from "./conversions.ts";
import { checkValue, requireKnown } from "./index.ts";

/** What the overloads of an efun take at one position. The drivers check each position on its own. */
interface Accepted {
  readonly values: readonly LpcType[];
  readonly references: readonly LpcType[];
}

interface EfunTypes {
  readonly result: LpcType;
  /** The last one stands for all later positions. */
  readonly positions: readonly Accepted[];
}

const typesByEfun = new WeakMap<EfunSignature, EfunTypes>();

export function typeOfSpec({ name, dimensions, structName }: SpecType): LpcType {
  let type: LpcType = name === "int64" || name === "null" ? "int" : name;
  if (structName !== undefined) type = { kind: "struct", name: structName, program: "", bases: [] };
  for (let depth = 0; depth < dimensions; depth++) type = arrayOf(type);
  return type;
}

function typesOf(efun: EfunSignature): EfunTypes {
  let types = typesByEfun.get(efun);
  if (types !== undefined) return types;
  const { overloads } = efun;
  const length = Math.max(...overloads.map(({ parameters }) => parameters.length)) + 1;
  const positions = Array.from({ length }, (_, position) => {
    const specs = overloads.flatMap((overload) => typesAt(overload, position));
    // `null` is left out, since the literal 0 fits any type. An efun's `...` also takes references.
    const named = specs.filter(({ name }) => name !== "null");
    const isOpenRest = overloads.some(({ parameters, rest }) => rest && position >= parameters.length);
    return {
      values: named.filter(({ reference }) => reference !== "explicit").map(typeOfSpec),
      references: named.filter(({ reference }) => reference || isOpenRest).map(typeOfSpec),
    };
  });
  const results = overloads.flatMap(({ returns }) => returns.filter(({ name }) => name !== "null").map(typeOfSpec));
  types = { result: results.reduce(unionOf, "void"), positions };
  typesByEfun.set(efun, types);
  return types;
}

/** The type of what another object returns. */
export function callOtherType(span: Span, checker: Checker): LpcType {
  return checker.traits.unknownResultsNeedCast && checker.pragmas.isOn("strict_types", span) ? "unknown" : "mixed";
}

/** Warns about the use of an efun, and gives the name of its guard. */
export function useEfun(efun: EfunSignature, name: ast.Name, checker: Checker): string {
  if (efun.deprecated !== undefined) checker.warnUnder("warn_deprecated", deprecated(name, efun.deprecated));
  if (efun.noLightweight && checker.pragmas.isOn("lightweight", name.span)) {
    checker.warnUnder("warn_lightweight", notLightweight(name));
  }
  return efun.aliasOf === undefined ? efun.name : guardOfAlias(efun, checker.efuns.get(efun.aliasOf));
}

const guardsByAlias = new WeakMap<EfunSignature, string>();

/** An alias with a prototype of its own has its own guard, which fills in other defaults. */
function guardOfAlias(alias: EfunSignature, original: EfunSignature | undefined): string {
  let guard = guardsByAlias.get(alias);
  if (guard !== undefined) return guard;
  const parametersOf = ({ overloads }: EfunSignature): string =>
    JSON.stringify(overloads.map(({ parameters }) => parameters));
  guard = original !== undefined && parametersOf(original) === parametersOf(alias) ? original.name : alias.name;
  guardsByAlias.set(alias, guard);
  return guard;
}

export function checkEfunCall(
  efun: EfunSignature,
  name: ast.Name,
  args: readonly Argument[],
  span: Span,
  checker: Checker,
): Expression {
  const { minArguments: least, maxArguments: most } = efun;
  const given = args.filter(({ kind }) => kind !== "spread").length;
  const spreads = given < args.length;
  const isMinimal = checker.traits.callChecks === "minimal";
  if (isMinimal && spreads && Number.isFinite(most)) checker.report(spreadIntoFixedCall(name));
  else if (given > most || (given < least && (isMinimal || !spreads))) {
    checker.report(badArgumentCount(name, given, least, most));
  } else args = checkEfunArguments(efun, name, args, checker);
  const guard = useEfun(efun, name, checker);
  const counted = guard === "sizeof" ? foldSizeOf(args.at(0), span, checker.folding) : undefined;
  if (counted !== undefined) return counted;
  let type = typesOf(efun).result;
  if (type === "unknown") type = callOtherType(span, checker);
  else if (!checker.traits.hasUnionTypes && isUnionType(type)) type = "mixed";
  return { kind: "efun-call", span, type, name: guard, arguments: args };
}

/** Checks the types of an efun's leading arguments, and converts those that the driver converts. */
export function checkEfunArguments(
  efun: EfunSignature,
  name: ast.Name,
  args: readonly Argument[],
  checker: Checker,
): readonly Argument[] {
  const isMinimal = checker.traits.callChecks === "minimal";
  if (!checker.checksTypes || (isMinimal && !Number.isFinite(efun.maxArguments))) return args;
  const { positions } = typesOf(efun);
  let isAfterSpread = false;
  return args.map((argument, position) => {
    isAfterSpread ||= argument.kind === "spread";
    if (argument.kind === "spread" || isAfterSpread) return argument;
    const { values, references } = positions[Math.min(position, positions.length - 1)];
    const isReference = argument.kind === "reference" && !isMinimal;
    const value = requireKnown(argument, checker);
    const fitting = (isReference ? references : values).filter((type) => checker.accepts(type, value));
    if (fitting.length === 0) {
      const expected = [
        ...values.map((type) => checker.show(type)),
        ...references.map((type) => `&${checker.show(type)}`),
      ];
      const actual = `${isReference ? "&" : ""}${checker.show(value.type)}`;
      checker.reportModern(
        badArgument(value.span, { name: name.text, position }, [...new Set(expected)].join("|"), actual),
      );
    }
    const isOtherNumber = (value.type === "int" || value.type === "float") && !fitting.includes(value.type);
    return isOtherNumber && fitting.length > 0 ? promote(value, fitting[0], checker) : value;
  });
}

export function isScan(name: string): name is Scan["name"] {
  return name === "sscanf" || name === "parse_command";
}

export function checkScan(node: ast.Call, name: Scan["name"], checker: Checker): Expression {
  const { span, callee } = node;
  const inputCount = name === "sscanf" ? 2 : 3;
  const efun = checker.traits.callChecks === "full" ? checker.efuns.get(name) : undefined;
  const plain = node.arguments.filter((argument) => argument.kind !== "Spread");
  if (plain.length < node.arguments.length) return checkSpreadScan(node, inputCount, efun, checker);
  if (plain.length < inputCount)
    checker.report(badArgumentCount(callee, plain.length, inputCount, Number.POSITIVE_INFINITY));
  const inputs = plain.slice(0, inputCount).map((input) => checkValue(input, checker));
  if (efun !== undefined) checkEfunArguments(efun, callee, inputs, checker);
  const targets = plain.slice(inputCount).map((target) => {
    if (target.kind !== "Reference") return checkScanTarget(target, checker);
    if (efun !== undefined)
      checker.report(misplaced(target.span, "'&'", `outside ${name}(), which assigns without it`));
    return checkScanTarget(target.target, checker);
  });
  if (!targets.every((target) => target.kind !== "invalid"))
    return { ...invalid(span, [...inputs, ...targets]), type: "int" };
  return { kind: "scan", span, type: "int", name, arguments: inputs, targets };
}

/** `sscanf(text, format, values...)` assigns to the elements, so the efun is called with references to them. */
function checkSpreadScan(
  node: ast.Call,
  inputCount: number,
  efun: EfunSignature | undefined,
  checker: Checker,
): Expression {
  const { span } = node;
  const inputs = node.arguments.slice(0, inputCount);
  if (efun === undefined || inputs.some(({ kind }) => kind === "Spread")) {
    checker.report(misplaced(span, "...", `on the arguments that an efun reads or assigns, not on both`));
    return invalid(span);
  }
  const refer = (target: ast.Expression): ast.Expression =>
    target.kind === "Reference" ? target : { kind: "Reference", span: target.span, target };
  const targets = node.arguments
    .slice(inputCount)
    .map((target) => (target.kind === "Spread" ? { ...target, value: refer(target.value) } : refer(target)));
  return {
    kind: "efun-call",
    span,
    type: "int",
    name: efun.name,
    arguments: checkArguments([...inputs, ...targets], checker),
  };
}
