import type peggy from "peggy";
import { patch } from "./patch.ts";

type Expression = peggy.ast.Expression | peggy.ast.Named;

/** How a match can begin. */
interface Opening {
  readonly codes: ReadonlySet<number> | "any";
  readonly mayBeEmpty: boolean;
}

const NOTHING: Opening = { codes: new Set(), mayBeEmpty: true };
const ANY_TOKEN: Opening = { codes: "any", mayBeEmpty: false };
const TABLE_SIZE = 128;

function union(left: Opening["codes"], right: Opening["codes"]): Opening["codes"] {
  return left === "any" || right === "any" ? "any" : new Set([...left, ...right]);
}

/** The recursion ends, because Peggy refuses a grammar with left recursion. */
function openingOf(node: Expression, rules: ReadonlyMap<string, Expression>): Opening {
  switch (node.type) {
    case "literal":
      return node.value === "" ? NOTHING : { codes: new Set([node.value.charCodeAt(0)]), mayBeEmpty: false };
    case "rule_ref": {
      const rule = rules.get(node.name);
      return rule ? openingOf(rule, rules) : NOTHING;
    }
    case "choice": {
      const openings = node.alternatives.map((alternative) => openingOf(alternative, rules));
      const codes = openings.map((opening) => opening.codes).reduce(union);
      return { codes, mayBeEmpty: openings.some((opening) => opening.mayBeEmpty) };
    }
    case "sequence":
      return node.elements.reduce((before, element): Opening => {
        if (!before.mayBeEmpty) return before;
        const { codes, mayBeEmpty } = openingOf(element, rules);
        return { codes: union(before.codes, codes), mayBeEmpty };
      }, NOTHING);
    case "optional":
    case "zero_or_more":
      return { ...openingOf(node.expression, rules), mayBeEmpty: true };
    case "repeated": {
      const { codes, mayBeEmpty } = openingOf(node.expression, rules);
      const least = (node.min ?? node.max).value;
      return { codes: mayBeEmpty ? "any" : codes, mayBeEmpty: mayBeEmpty || typeof least !== "number" || least === 0 };
    }
    case "action":
    case "group":
    case "labeled":
    case "named":
    case "one_or_more":
    case "text":
      return openingOf(node.expression, rules);
    case "semantic_and":
    case "semantic_not":
    case "simple_and":
    case "simple_not":
      return NOTHING;
    default:
      return { ...ANY_TOKEN, mayBeEmpty: node.type === "library_ref" };
  }
}

/** Fills `firstTokens` with the codes that each rule can start with, for the rules that need one of certain tokens. */
export function findFirstTokens(firstTokens: Map<string, ReadonlySet<number>>): peggy.Plugin {
  return {
    use({ passes }) {
      passes.generate.unshift((grammar) => {
        const rules = new Map(grammar.rules.map(({ name, expression }) => [name, expression]));
        for (const [name, expression] of rules) {
          const { codes, mayBeEmpty } = openingOf(expression, rules);
          if (codes !== "any" && !mayBeEmpty) firstTokens.set(name, codes);
        }
      });
    },
  };
}

/**
 * Peggy tries every alternative of a rule before it fails, and most calls do fail. This patch has a rule look at one
 * token first. A parse that records what was expected still goes the long way.
 */
export function withEarlyFailures(parserSource: string, firstTokens: ReadonlyMap<string, ReadonlySet<number>>): string {
  const tables = [...firstTokens].map(([rule, codes]) => `const peg$starts${rule} = peg$table([${[...codes]}]);`);
  const guarded = [...firstTokens.keys()].reduce(
    (source, rule) =>
      patch(
        source,
        `function peg$parse${rule}() {`,
        (head) => `${head}\n    if (!peg$starts${rule}[input[peg$currPos]] && peg$silentFails) return peg$FAILED;`,
      ),
    parserSource,
  );
  return `${guarded}
function peg$table(codes) {
  const table = new Uint8Array(${TABLE_SIZE});
  for (const code of codes) table[code] = 1;
  return table;
}
${tables.join("\n")}
`;
}
