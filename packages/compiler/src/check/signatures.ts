import type { FunctionDeclaration } from "@lpcc/dialects/interface";
import { isArrayType, type LpcType, membersOf, unionOf } from "@lpcc/dialects/types";

export function takesRest({ parameters }: FunctionDeclaration): boolean {
  return parameters.at(-1)?.rest === true;
}

export function requiredArguments({ parameters }: FunctionDeclaration): number {
  return parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
}

/** The type that one argument must have, or undefined if no parameter takes it. */
export function argumentTypeAt(declaration: FunctionDeclaration, position: number): LpcType | undefined {
  const { parameters } = declaration;
  if (!takesRest(declaration) || position < parameters.length - 1) return parameters.at(position)?.type;
  const alternatives = membersOf(parameters[parameters.length - 1].type);
  return alternatives.map((type): LpcType => (isArrayType(type) ? type.element : type)).reduce(unionOf);
}
