import type { Condition } from "./condition.ts";

/** FluffOS's `function`, `buffer` and `class` are `closure`, `bytes` and `struct` here. */
export type SpecTypeName =
  | "void"
  | "null"
  | "int"
  | "int64"
  | "float"
  | "string"
  | "object"
  | "mapping"
  | "closure"
  | "symbol"
  | "bytes"
  | "struct"
  | "lwobject"
  | "coroutine"
  | "lpctype"
  | "quoted_array"
  | "mixed"
  | "unknown";

/** One alternative of a union. `null` is the int 0; `int64` is an `int` that is not clamped on its way in. */
export interface SpecType {
  readonly name: SpecTypeName;
  /** The number of stars. */
  readonly dimensions: number;
  /** `explicit` (`&`): the caller passes a reference. `implicit` (`&&`): the compiler makes one from an lvalue. */
  readonly reference?: "explicit" | "implicit";
  /** For `struct to_type_options`. */
  readonly structName?: string;
}

export type DefaultArgument = "this_object" | "this_player" | number;

export interface EfunParameter {
  /** Never holds `void`, which shows as `optional`. */
  readonly types: readonly SpecType[];
  /** Also true if there is a default. */
  readonly optional: boolean;
  /** The guard fills it in; compiled code just leaves the argument out. */
  readonly default?: DefaultArgument;
}

export interface EfunOverload {
  readonly returns: readonly SpecType[];
  readonly parameters: readonly EfunParameter[];
  /** The types of any number of further arguments. */
  readonly rest?: readonly SpecType[];
}

export interface EfunAttributes {
  /** The efun whose implementation this one shares. */
  readonly aliasOf?: string;
  readonly deprecated?: string;
  /** Why calling it fails. It still compiles. */
  readonly unsupported?: string;
  /** The compiler translates calls itself, so there is no guard. */
  readonly intrinsic?: boolean;
  /** A call whose result is not used can be dropped. */
  readonly pure?: boolean;
  /** The result always has the declared type. Any other efun may also give 0, or the undefined 0, for "nothing". */
  readonly exact?: boolean;
  /** Lightweight objects may not call it. */
  readonly noLightweight?: boolean;
  /** It takes no longer than an operator, so its guard need not time it. */
  readonly instant?: boolean;
}

/** One line of a spec. */
export interface EfunDeclaration extends EfunOverload, EfunAttributes {
  readonly name: string;
  readonly when?: Condition;
}

/** An efun as one profile sees it. */
export interface EfunSignature extends EfunAttributes {
  readonly name: string;
  readonly overloads: readonly EfunOverload[];
  readonly minArguments: number;
  /** `Infinity` if there are rest arguments. */
  readonly maxArguments: number;
}

export function requiredArguments(overload: EfunOverload): number {
  return overload.parameters.findLastIndex((parameter) => !parameter.optional) + 1;
}

export function allowedArguments(overload: EfunOverload): number {
  return overload.rest ? Number.POSITIVE_INFINITY : overload.parameters.length;
}

/** The alternatives that an overload takes at a position, counted from 0. */
export function typesAt(overload: EfunOverload, position: number): readonly SpecType[] {
  return overload.parameters[position]?.types ?? overload.rest ?? [];
}

/** Joins the declarations of one efun. An attribute on any of them holds for the efun. */
export function signatureOf(overloads: readonly EfunDeclaration[]): EfunSignature {
  const attribute = <Key extends keyof EfunAttributes>(key: Key): EfunAttributes[Key] =>
    overloads.find((overload) => overload[key] !== undefined)?.[key];
  return {
    name: overloads[0].name,
    overloads,
    minArguments: Math.min(...overloads.map(requiredArguments)),
    maxArguments: Math.max(...overloads.map(allowedArguments)),
    aliasOf: attribute("aliasOf"),
    deprecated: attribute("deprecated"),
    unsupported: attribute("unsupported"),
    intrinsic: attribute("intrinsic"),
    pure: attribute("pure"),
    exact: attribute("exact"),
    noLightweight: attribute("noLightweight"),
    instant: attribute("instant"),
  };
}
