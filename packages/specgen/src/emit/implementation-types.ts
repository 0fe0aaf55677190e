import type { DialectName, EfunDeclaration, SpecType, SpecTypeName } from "@lpcc/dialects/specs";
import type { DialectSpec } from "../dialect-spec.ts";
import type { TextFile } from "../source.ts";
import { moduleText, TYPE_PREFIXES } from "./common.ts";
import { shapeOf } from "./efun-shape.ts";

const PARAMETER_TYPES: Record<SpecTypeName, string> = {
  void: "lpc.Zero",
  null: "0",
  int: "number",
  int64: "lpc.Int",
  float: "lpc.Float",
  string: "string",
  object: "lpc.LpcObject",
  lwobject: "lpc.LpcObject",
  mapping: "lpc.Mapping",
  closure: "lpc.Closure",
  symbol: "lpc.LpcSymbol",
  bytes: "lpc.Bytes",
  struct: "lpc.Struct",
  coroutine: "lpc.Coroutine",
  lpctype: "lpc.TypeValue",
  quoted_array: "lpc.QuotedArray",
  mixed: "lpc.Value",
  unknown: "lpc.Value",
};

const BYTES_TYPES: Record<DialectName, string> = { ldmud: "lpc.Bytes", fluffos: "lpc.ByteBuffer" };

function valueType({ name, dimensions }: SpecType, dialect: DialectName): string {
  if (dimensions > 0) return "lpc.Value[]";
  return name === "bytes" ? BYTES_TYPES[dialect] : PARAMETER_TYPES[name];
}

function union(types: readonly string[]): string {
  return [...new Set(types)].join(" | ");
}

function methodOf(overloads: readonly EfunDeclaration[], dialect: DialectName): string {
  const parameterType = (types: readonly SpecType[]): string =>
    union(types.map((type) => (type.reference ? "lpc.Reference" : valueType(type, dialect))));
  const isExact = overloads.some(({ exact }) => exact);
  const resultTypes = (type: SpecType): string[] => [
    type.name === "int" && type.dimensions === 0 ? "lpc.Int" : valueType(type, dialect),
    ...(type.reference ? ["lpc.Reference"] : isExact ? [] : ["lpc.Zero"]),
  ];

  const { positions, rest, returnsNothing } = shapeOf(overloads);
  const parameters = positions.map(({ name, types, omittable }, index) => {
    if (!omittable) return `${name}: ${parameterType(types)}`;
    const isTrailing = positions.slice(index).every((later) => later.omittable);
    return isTrailing ? `${name}?: ${parameterType(types)}` : `${name}: ${parameterType(types)} | undefined`;
  });
  if (rest.length > 0) parameters.push(`...rest: (${parameterType(rest)})[]`);
  const result = returnsNothing ? "void" : union(overloads.flatMap(({ returns }) => returns.flatMap(resultTypes)));
  return `  readonly ${overloads[0].name}: (${["driver: Driver", ...parameters].join(", ")}) => ${result};`;
}

/** The interface that a driver's efuns must satisfy, so that a missing one fails type checking. */
export function emitImplementationTypes({ dialect, efuns }: DialectSpec): TextFile {
  const implemented = [...efuns.byName.values()]
    .map((declared) => declared.map(({ declaration }) => declaration))
    .map((overloads) =>
      overloads.filter(({ aliasOf, unsupported, intrinsic }) => !(aliasOf || unsupported || intrinsic)),
    )
    .filter((overloads) => overloads.length > 0);
  const text = moduleText(
    'import type * as lpc from "@lpcc/runtime";',
    `export interface ${TYPE_PREFIXES[dialect]}Efuns<Driver> {`,
    implemented.map((overloads) => methodOf(overloads, dialect)),
    "}",
  );
  return { path: `packages/driver-${dialect}/src/generated/efuns.ts`, text };
}
