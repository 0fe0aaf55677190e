// Peggy creates every rule function anew in each parse(), so V8 starts cold on every file.
// This patch creates them once, and has parse() reset only the position. The grammar's `{ }`
// initializer therefore runs once as well: state that belongs to one parse lives in `options`.

import { patch } from "./patch.ts";

const RESET = `
  return (newInput, newOptions = {}) => {
  input = newInput;
  options = newOptions;
  peg$currPos = peg$savedPos = peg$maxFailPos = options.peg$currPos | 0;
  peg$posDetailsCache.length = 1;
  peg$maxFailExpected = [];
  peg$silentFails = options.peg$silentFails | 0;
  peg$result = (options.startRule ? peg$startRuleFunctions[options.startRule] : peg$startRuleFunction)();`;

// An action may start another parse, which then gets a parser of its own.
const PARSE = `  };
}

const peg$idleParsers = [];

function peg$parse(input, options) {
  const parser = peg$idleParsers.pop() ?? peg$createParser();
  try {
    return parser(input, options);
  } finally {
    peg$idleParsers.push(parser);
  }
}

const peg$allowedStartRules`;

const PATCHES: readonly (readonly [string, string])[] = [
  ["function peg$parse(input, options) {", "function peg$createParser(input, options) {"],
  ["peg$result = peg$startRuleFunction();", RESET],
  ["}\n\nconst peg$allowedStartRules", PARSE],
];

export function reuseRuleFunctions(parserSource: string): string {
  // `var` is faster here: for a `const` or a `let`, V8 checks at each use that the declaration has run.
  const withoutChecks = patch(parserSource, /^ {2}(?:const|let) (?=peg\$)/gm, () => "  var ");
  return PATCHES.reduce((source, [original, patched]) => patch(source, original, () => patched), withoutChecks);
}
