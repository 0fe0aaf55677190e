import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import * as fluffos from "../generated/fluffos-parser.js";
import * as ldmud from "../generated/ldmud-parser.js";

export type Grammar = typeof ldmud;

export const GRAMMARS: Record<SyntaxTraits["grammar"], Grammar> = { ldmud, fluffos };

const UNNAMED_KIND = 0x20;

/** The input of a generated parser: one byte for each token. */
export function encode(kinds: readonly string[], codes: ReadonlyMap<string, number>): Uint8Array {
  const input = new Uint8Array(kinds.length);
  for (let index = 0; index < kinds.length; index++) input[index] = codes.get(kinds[index]) ?? UNNAMED_KIND;
  return input;
}
