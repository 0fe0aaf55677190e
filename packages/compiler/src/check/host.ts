import type { Profile } from "@lpcc/dialects";
import type { FunctionBinding, ProgramScope, StructDeclaration } from "@lpcc/dialects/interface";
import type { LpcType } from "@lpcc/dialects/types";
import type { Diagnostic, DiagnosticCode } from "@lpcc/syntax";

/** What the checker asks about the world around a program. Paths are relative to the mudlib: `std/room.c`. */
export interface CheckHost {
  readonly profile: Profile;
  /** The program being checked. */
  readonly path: string;
  /** Asks the master, then finds the parent, compiling or loading it if need be. */
  inherit(request: InheritQuestion): ProgramScope | InheritFailure;
  /** `findFunction(name)` in the simul_efun object, if there is one. The checker applies the visibility rules. */
  simulEfun(name: string): FunctionBinding | undefined;
  /** Every struct that the simul_efun object knows. Asked only by a program that needs one that it lacks itself. */
  simulEfunStructs(): readonly {
    readonly declaration: StructDeclaration;
    readonly program: string;
    readonly isVisible: boolean;
  }[];
  /** The master's ruling on `efun::name` in the file `from`. With "ignored", the `efun::` is dropped. */
  permitsEfunOverride(name: string, from: string): "granted" | "ignored" | "denied";
  /**
   * Why the driver would call a function of this name: "master" in the master object, or the name of the driver
   * hook that is set to it. Asked only under `#pragma warn_applied_functions`.
   */
  applyRole?(name: string): string | undefined;
}

export interface InheritQuestion {
  /** As written. */
  readonly name: string;
  /** The file that holds the `inherit`. */
  readonly from: string;
  readonly isPrivate: boolean;
}

/** Reported at the `inherit`. Nothing after it is reported, since every use of the parent would be one more error. */
export interface InheritFailure {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly help?: string;
}

/** What the code of LDMud's `compile_string`, or of a debugger, may name. The look-ups come before the object's own names. */
export interface FragmentEnvironment {
  readonly parameters: readonly string[];
  readonly async: boolean;
  /** The current object's program. */
  readonly scope: ProgramScope;
  /** It stands inside that program, and so sees what is private there. */
  readonly isInside?: boolean;
  readonly usesObjectFunctions: boolean;
  readonly usesObjectVariables: boolean;
  readonly usesObjectStructs: boolean;
  /** A supplied variable becomes an `outer` expression of that name. */
  hasVariable(name: string): boolean;
  /** Without an answer, a supplied variable is `mixed`. */
  typeOfVariable?(name: string): LpcType | undefined;
  /** A supplied function becomes an `outer` expression named `#'name`, which holds its closure. */
  hasFunction(name: string): boolean;
  findStruct(name: string): StructDeclaration | undefined;
}

export interface CheckResult<Checked> {
  readonly checked: Checked;
  /** The checker's own, in reading order; the parser's are not repeated. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The result for a caller that wants to make code. There is no tree if there was any error, in parsing or checking. */
export type Verdict<Checked> = CheckResult<Checked | undefined>;
