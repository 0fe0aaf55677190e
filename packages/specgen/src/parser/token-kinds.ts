import peggy from "peggy";
import { patch } from "./patch.ts";

/** The first printable character. The space below it is the code for any token that the grammar never names. */
const FIRST_CODE = 0x21;

/**
 * The grammar names kinds of tokens, such as "if" or "identifier". This plugin gives each kind one code,
 * so that a parser reads one byte for each token. It fills `codes` as it goes.
 */
export function matchTokenKinds(codes: Map<string, number>): peggy.Plugin {
  const encodeLiterals = peggy.compiler.visitor.build({
    literal(node) {
      if (node.value === "") return;
      const code = codes.get(node.value) ?? FIRST_CODE + codes.size;
      codes.set(node.value, code);
      node.value = String.fromCharCode(code);
    },
  });
  return {
    use({ passes }) {
      // Peggy would turn a choice of tokens into a regular expression, which is slower than comparing codes.
      const kept = passes.transform.filter((pass) => pass.name !== "mergeCharacterClasses");
      passes.transform = [(grammar) => void encodeLiterals(grammar), ...kept];
    },
  };
}

/** Makes the parser read a byte array. Reading a string costs a call for each token until V8 has optimised the rule. */
export function readingBytes(parserSource: string): string {
  return patch(
    parserSource,
    /\binput\.(?:charCodeAt|charAt|codePointAt)\(([\w$]+)\)/g,
    (_, index) => `input[${index}]`,
  );
}
