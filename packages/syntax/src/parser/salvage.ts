import type * as ast from "../ast/index.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import type { Salvage } from "../result.ts";
import { firstTokenOf, lastTokenOf } from "../source/span.ts";
import { kindsOf } from "./contextual-words.ts";
import { encode, GRAMMARS } from "./grammars.ts";
import { findDeepNode } from "./nesting.ts";
import { ParseState } from "./state.ts";
import type { Start } from "./token-parser.ts";

export class TokenSalvage implements Salvage {
  private readonly program: Preprocessor;
  private input: Uint8Array | undefined;

  constructor(program: Preprocessor) {
    this.program = program;
  }

  declarations(skipped: ast.Invalid): (ast.Declaration | ast.Statement)[] {
    return this.read(skipped, (grammar, input, options) =>
      grammar.parse(input, { ...options, startRule: "SalvagedDeclarations" }),
    );
  }

  statements(skipped: ast.Invalid): ast.Statement[] {
    return this.read(skipped, (grammar, input, options) =>
      grammar.parse(input, { ...options, startRule: "SalvagedStatements" }),
    );
  }

  private read<Node extends ast.Declaration | ast.Statement>({ span }: ast.Invalid, start: Start<Node[]>): Node[] {
    const { output, pragmas, macros, traits } = this.program;
    const grammar = GRAMMARS[traits.grammar];
    this.input ??= encode(kindsOf(output.tokens, pragmas.list, traits), grammar.tokenCodes);
    const state = new ParseState(output.tokens, (token) => macros.constantOf(token));
    const options = { state, recovery: undefined, detectEnd: false, salvages: true };
    try {
      const input = this.input.subarray(0, lastTokenOf(span) + 1);
      const nodes = start(grammar, input, { ...options, peg$currPos: firstTokenOf(span), peg$silentFails: 1 });
      return nodes.filter((node) => node.kind !== "Empty" && findDeepNode(node) === undefined);
    } catch (fault) {
      // The stack has overflowed, or there were too many stray tokens.
      if ((fault as Error).name === "RangeError") return [];
      throw fault;
    }
  }
}
