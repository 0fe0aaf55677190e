import type { Profile } from "@lpcc/dialects";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { ProgramFacts } from "./facts.ts";

export interface LintedProgram {
  readonly path: string;
  readonly scope: ProgramScope;
  /** It may be a getter that reads a record once, when a rule first needs it. */
  readonly facts: ProgramFacts;
}

/** Paths are relative to the mudlib. */
export interface Mudlib {
  readonly profile: Profile;
  readonly master: ProgramScope | undefined;
  /** LDMud's `H_DEFAULT_METHOD` is set, so a call may be answered without a function of its name. */
  readonly hasDefaultMethod?: boolean;
  /** Every program that compiles. It is asked for at most once, and only if a rule needs it. */
  programs(): readonly LintedProgram[];
  /** The programs that did not compile. A function that one of them seems to define counts as defined. */
  brokenPrograms(): readonly string[];
  /** Arguments that name programs or functions, beyond those that are learnt. Each is like `set_exits:1:values`. */
  readonly programArguments?: readonly string[];
  readonly functionArguments?: readonly string[];
  /** Why the driver cannot compile a pattern that is given to this efun. */
  patternFault?(efun: string, source: string, flags: number): string | undefined;
  isFile(path: string): boolean;
  textOf(path: string): string | undefined;
}

export function isProgram(path: string, mudlib: Mudlib): boolean {
  return mudlib.isFile(`${path}.c`) || mudlib.isFile(`${path}.lpc`);
}
