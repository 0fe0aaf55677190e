import * as constants from "@lpcc/dialects/ldmud";
import { formatType, isStructType, sameStruct } from "@lpcc/dialects/types";
import {
  Bytes,
  Closure,
  type ClosureKind,
  Coroutine,
  conformsTo,
  fail,
  LpcSymbol,
  Mapping,
  QuotedArray,
  Struct,
  type StructType,
  TypeValue,
  typeOfValue,
  type Value,
} from "@lpcc/runtime";
import { visibleName } from "../../closures/names.ts";
import { cleanName } from "../../objects/names.ts";
import { Conversion } from "../../types/conversion.ts";
import { declaredTypeNumber } from "../../types/numbers.ts";
import { parseType } from "../../types/parse.ts";
import {
  checkOptions,
  currentStructType,
  rowAsMember,
  structOfArray,
  structOfMapping,
  typeOfStruct,
} from "../../types/structs.ts";
import type { Efuns, Uses } from "../types.ts";

const Detail = { type: 0, secondary: 1, object: 2, program: 3, name: 4 } as const;

/** The kinds of the driver's own closures are negative 16-bit numbers. */
const signed = (kind: number): number => kind - 0x10000;

const CLOSURE_NUMBERS: Readonly<Record<ClosureKind, number>> = {
  function: constants.CLOSURE_LFUN,
  expression: constants.CLOSURE_LFUN,
  block: constants.CLOSURE_LFUN,
  variable: constants.CLOSURE_IDENTIFIER,
  "bound-lambda": constants.CLOSURE_BOUND_LAMBDA,
  lambda: constants.CLOSURE_LAMBDA,
  "unbound-lambda": constants.CLOSURE_UNBOUND_LAMBDA,
  operator: signed(constants.CLOSURE_OPERATOR),
  efun: signed(constants.CLOSURE_EFUN),
  "simul-efun": signed(constants.CLOSURE_SIMUL_EFUN),
};

function secondaryInfo({ lambdas }: Uses<"lambdas">, value: Value): Value {
  if (typeof value === "string" || value instanceof Bytes) return 0;
  if (value instanceof Mapping) return value.width;
  if (value instanceof LpcSymbol || value instanceof QuotedArray) return value.quotes;
  if (value instanceof Struct) return typeOfStruct(value).name;
  if (!(value instanceof Closure)) return -1;
  return CLOSURE_NUMBERS[value.kind === "operator" && lambdas.isCallable(value.name) ? "efun" : value.kind];
}

function codeInfo(parts: Uses<"names">, code: Closure | Coroutine, detail: number): Value {
  if (detail === Detail.object) {
    return code instanceof Coroutine ? code.object : code.kind === "unbound-lambda" ? 0 : code.target;
  }
  const { part, name } = code.method;
  if (!part || (code instanceof Closure && code.kind === "lambda")) return 0;
  return detail === Detail.program
    ? parts.names.pathOf(cleanName(part.program.path))
    : visibleName(name, part.program.path);
}

/** Tells the versions of a struct apart. */
function versionOf({ objects }: Uses<"objects">, type: StructType): number {
  return objects.find(type.program)?.id ?? 0;
}

function describeStruct(parts: Uses<"world" | "simulEfuns" | "objects">, type: StructType, isNested: boolean): Value[] {
  const [baseName] = type.bases;
  const base = baseName && isNested ? currentStructType(parts, baseName) : undefined;
  const members = type.members.slice(base?.members.length ?? 0).map((member) => {
    return [member.name, declaredTypeNumber(member.type), isStructType(member.type) ? member.type.name : 0];
  });
  const baseInfo = base ? describeStruct(parts, base, true) : (baseName?.name ?? 0);
  return [type.name, type.program || "anonymous", versionOf(parts, type), baseInfo, ...members];
}

/** Under `rtt_checks` in the calling object, each member must fit its type. */
function checkMembers({ world, errors }: Uses<"world" | "errors">, struct: Struct): Struct {
  const checks = world.thisObject.program.interface.pragmas.runtimeTypeChecks;
  for (const [index, { name, type }] of checks ? typeOfStruct(struct).members.entries() : []) {
    const value = struct.values[index];
    if (conformsTo(value, type)) continue;
    const types = `got '${formatType(typeOfValue(value))}', expected '${formatType(type)}'`;
    const complaint = `Bad type for struct member '${name}': ${types}.`;
    if (checks === "warn") errors.warn(complaint);
    else fail(complaint);
  }
  return struct;
}

/** Between a base and what derives from it, or between two versions, the members that both have carry over. */
function convertStruct(source: Struct, type: StructType): Struct {
  const own = typeOfStruct(source);
  if (own === type) return source;
  if (!own.derivesFrom(type) && !type.derivesFrom(own)) {
    fail(`Can't convert struct ${own.name} into struct ${type.name}. Neither is a base of the other.`);
  }
  const values = type.members.map((member) => {
    const index = own.indexOf(member.name);
    const isSameType = index >= 0 && formatType(own.members[index].type) === formatType(member.type);
    return isSameType || (index >= 0 && conformsTo(source.values[index], member.type)) ? source.values[index] : 0;
  });
  return new Struct(type, values);
}

export const typeEfuns = {
  get_type_info(parts, value, detail) {
    const type = parts.efuns.call("typeof", value);
    if (detail === undefined) return [type, secondaryInfo(parts, value)];
    if (detail === Detail.type) return type;
    if (detail === Detail.secondary) return secondaryInfo(parts, value);
    if (value instanceof Struct && detail === Detail.object) {
      const struct = typeOfStruct(value);
      return `${struct.name} ${struct.program || "anonymous"} #${versionOf(parts, struct)}`;
    }
    const isCode = value instanceof Closure || value instanceof Coroutine;
    return isCode && detail >= Detail.object && detail <= Detail.name ? codeInfo(parts, value, detail) : -1;
  },

  check_type: (_, value, { type }) => (conformsTo(value, type) ? 1 : 0),

  to_lpctype: (parts, text) => new TypeValue(parseType(parts, text) ?? fail(`Syntax error in the type '${text}'.`)),

  to_type(parts, value, { type }, options) {
    checkOptions("to_type", options);
    return new Conversion(parts, options).convert(value, type);
  },

  to_struct(parts, source, template) {
    if (source instanceof Struct) return template ? convertStruct(source, typeOfStruct(template)) : source;
    if (!template) return Array.isArray(source) ? structOfArray(source) : structOfMapping(source);
    const type = typeOfStruct(template);
    const values = type.members.map(
      ({ name }, index) => (Array.isArray(source) ? source[index] : rowAsMember(source, name)) ?? 0,
    );
    return checkMembers(parts, new Struct(type, values));
  },

  struct_info(parts, struct, layout) {
    const type = typeOfStruct(struct);
    if (type.bases.length > 0 && layout !== constants.SINFO_FLAT && layout !== constants.SINFO_NESTED) {
      fail(`Bad arg 2 to struct_info(): illegal value ${layout}`);
    }
    return describeStruct(parts, type, layout === constants.SINFO_NESTED);
  },

  baseof(_, base, derived) {
    const [baseType, derivedType] = [typeOfStruct(base), typeOfStruct(derived)];
    return sameStruct(baseType, derivedType) ? 2 : Number(derivedType.derivesFrom(baseType));
  },
} satisfies Efuns<"names" | "world" | "efuns" | "simulEfuns" | "errors" | "objects" | "lambdas">;
