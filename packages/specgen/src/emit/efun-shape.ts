import { type EfunOverload, requiredArguments, type SpecType, typesAt } from "@lpcc/dialects/specs";

export interface Position {
  readonly name: string;
  readonly types: readonly SpecType[];
  /** Whether an implementation may find it `undefined`. */
  readonly omittable: boolean;
}

/** The one parameter list that serves all overloads of an efun. */
export interface EfunShape {
  readonly positions: readonly Position[];
  readonly rest: readonly SpecType[];
  readonly returnsNothing: boolean;
}

export function shapeOf(overloads: readonly EfunOverload[]): EfunShape {
  const length = Math.max(...overloads.map(({ parameters }) => parameters.length));
  const positions = Array.from({ length }, (_, index) => ({
    name: `argument${index + 1}`,
    types: overloads.flatMap((overload) => typesAt(overload, index)),
    omittable: overloads.some(
      (overload) => index >= requiredArguments(overload) && overload.parameters[index]?.default === undefined,
    ),
  }));
  return {
    positions,
    rest: overloads.flatMap(({ rest }) => rest ?? []),
    returnsNothing: overloads.every(({ returns }) => returns.every(({ name }) => name === "void")),
  };
}
