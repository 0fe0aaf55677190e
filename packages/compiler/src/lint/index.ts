// The warnings of docs/warnings.md. None of them is a diagnostic of the compiler, so a running game never sees one.
//
//   const facts = gatherFacts(checked, new FlowFacts(profile), parsed.sources);  // plain data, kept in the record
//   const survey = new Survey(mudlib);                                              // once, over all programs' facts
//   warningsOf({ path, scope: checked.scope, facts }, survey);
export type { ProgramFacts } from "./facts.ts";
export { gatherFacts } from "./gather/index.ts";
export type { LintedProgram, Mudlib } from "./mudlib.ts";
export { Survey } from "./survey.ts";
export { OFF_BY_DEFAULT, type WarningOptions, warningsOf } from "./warnings.ts";
