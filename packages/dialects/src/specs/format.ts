import type { DialectName } from "../profile.ts";
import type { EfunOverload, EfunParameter, SpecType, SpecTypeName } from "./signature.ts";

const SPELLINGS: Record<DialectName, Partial<Record<SpecTypeName, string>>> = {
  ldmud: { int64: "int", null: "0" },
  fluffos: { int64: "int", null: "0", closure: "function", bytes: "buffer", struct: "class" },
};

const REFERENCE_MARKS = { explicit: "&", implicit: "&&" };

/** A union as its dialect's programmers write it. */
function formatSpecTypes(types: readonly SpecType[], dialect: DialectName): string {
  const format = ({ name, structName, dimensions, reference }: SpecType): string =>
    (SPELLINGS[dialect][name] ?? name) +
    (structName ? ` ${structName}` : "") +
    "*".repeat(dimensions) +
    (reference ? REFERENCE_MARKS[reference] : "");
  return types.map(format).join("|");
}

function formatParameter(parameter: EfunParameter, dialect: DialectName): string {
  const types = formatSpecTypes(parameter.types, dialect);
  if (typeof parameter.default === "string") return `${types} = ${parameter.default}()`;
  if (parameter.default !== undefined) return `${types} = ${parameter.default}`;
  return parameter.optional ? `void|${types}` : types;
}

/** `string* explode(string, string)` */
export function formatOverload(name: string, overload: EfunOverload, dialect: DialectName): string {
  const parameters = overload.parameters.map((parameter) => formatParameter(parameter, dialect));
  if (overload.rest) parameters.push(`${formatSpecTypes(overload.rest, dialect)} ...`);
  return `${formatSpecTypes(overload.returns, dialect)} ${name}(${parameters.join(", ")})`;
}
