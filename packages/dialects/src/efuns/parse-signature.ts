import { parse } from "../generated/spec-parser.js";
import { type EfunDeclaration, type EfunSignature, signatureOf } from "../specs/index.ts";

export function parsePrototype(prototype: string): EfunDeclaration {
  try {
    return parse(prototype);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SyntaxError(`"${prototype}" is not an efun signature. ${error.message}`);
  }
}

/** Reads a prototype as the specs write it, such as `int roll(int, int default: 6)`, or several that overload a name. */
export function parseSignature(...prototypes: [string, ...string[]]): EfunSignature {
  const overloads = prototypes.map(parsePrototype);
  const stranger = overloads.find(({ name }) => name !== overloads[0].name);
  if (stranger) throw new SyntaxError(`${stranger.name} cannot be an overload of ${overloads[0].name}.`);
  return signatureOf(overloads);
}
