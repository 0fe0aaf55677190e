export { gatherFacts, type ProgramFacts } from "./facts.ts";
export { type LintedProgram, lintMudlib, type Mudlib, OFF_BY_DEFAULT } from "./mudlib.ts";
