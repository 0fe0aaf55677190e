import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";

export interface Operator {
  readonly kind: string;
  readonly text: string;
}

/** Operators that the grammar never tells apart share one kind. */
const ONLY_BINARY = new Set("/ % ^ << >> >>> <= >= == != && || ??".split(" "));

function kindOf(operator: string): string {
  if (ONLY_BINARY.has(operator)) return "binary-operator";
  if (operator === "++" || operator === "--") return "update-operator";
  return operator.length > 1 && operator.endsWith("=") ? "assignment-operator" : operator;
}

/** The tables that the scanner derives from a dialect's traits. */
export class Lexicon {
  readonly traits: SyntaxTraits;
  /** By first character, longest first. */
  readonly operators: readonly (readonly Operator[])[];
  /** The pairs of characters that stand side by side in some operator or start a comment. */
  readonly operatorPairs = new Set(["//", "/*"]);

  constructor(traits: SyntaxTraits) {
    this.traits = traits;
    const operators = Array.from({ length: 128 }, (): Operator[] => []);
    for (const text of traits.operators.toSorted((a, b) => b.length - a.length)) {
      operators[text.charCodeAt(0)].push({ kind: kindOf(text), text });
      for (let index = 1; index < text.length; index++) this.operatorPairs.add(text.slice(index - 1, index + 1));
    }
    this.operators = operators;
  }
}
