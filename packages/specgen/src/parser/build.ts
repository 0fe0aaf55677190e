import peggy from "peggy";
import { BANNER } from "../emit/common.ts";
import { locatingErrors, type TextFile } from "../source.ts";
import { findFirstTokens, withEarlyFailures } from "./first-tokens.ts";
import { reuseRuleFunctions } from "./reuse.ts";
import type { Grammar } from "./template.ts";
import { matchTokenKinds, readingBytes } from "./token-kinds.ts";

const COMMON_TYPINGS = `
export interface PeggyOptions {
  /** 1 skips recording what was expected. To learn that, parse again without it. */
  peg$silentFails?: number;
  peg$currPos?: number;
}
/** The byte that stands for each kind of token in the input. */
export const tokenCodes: ReadonlyMap<string, number>;
export type Expectation =
  | { type: "literal"; text: string }
  | { type: "class"; parts: (string | [string, string])[]; inverted: boolean }
  | { type: "other"; description: string }
  | { type: "any" | "end" };
export class SyntaxError extends globalThis.SyntaxError {
  expected: Expectation[] | null;
  found: string | null;
  location: Record<"start" | "end", { offset: number; line: number; column: number }>;
}
`;

function typingsOf({ startRules, optionsType }: Grammar): string {
  const parse = (rule: string, result: string): string =>
    `export function parse(input: Uint8Array, options: (${optionsType}) & PeggyOptions & { ${rule} }): ${result};`;
  const overloads = [...startRules].map(([name, result], index) =>
    parse(`startRule${index === 0 ? "?" : ""}: "${name}"`, result),
  );
  return BANNER + COMMON_TYPINGS + (overloads.join("\n") || parse("", "unknown"));
}

/** Makes `stem.js` and `stem.d.ts`. */
export function buildParser(grammar: Grammar, stem: string): TextFile[] {
  const tokenCodes = new Map<string, number>();
  const firstTokens = new Map<string, ReadonlySet<number>>();
  const source = locatingErrors({ path: grammar.path, line: 1 }, () =>
    peggy.generate(grammar.text, {
      output: "source",
      format: "es",
      allowedStartRules: [...grammar.startRules.keys()],
      plugins: [matchTokenKinds(tokenCodes), findFirstTokens(firstTokens)],
    }),
  );
  const patched = withEarlyFailures(readingBytes(reuseRuleFunctions(source)), firstTokens);
  const codeTable = `\nexport const tokenCodes = new Map(${JSON.stringify([...tokenCodes])});\n`;
  return [
    { path: `${stem}.js`, text: BANNER + patched + codeTable },
    { path: `${stem}.d.ts`, text: typingsOf(grammar) },
  ];
}
