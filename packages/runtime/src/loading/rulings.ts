import type { Profile } from "@lpcc/dialects";
import type { LoadedModule } from "./program-loader.ts";

/**
 * What the loader asks a driver while it compiles a program, and again before it reuses a built one.
 * Every path is relative to the mudlib, has no leading slash, and keeps its extension: "std/room.c".
 * A ruling does not throw: an error in the master is logged, and gives the answer that the C driver would assume.
 */
export interface CompileRulings {
  readonly profile: Profile;
  /** The driver's macros and those of -D. Asked often, so return the same map each time. */
  predefinedMacros(): ReadonlyMap<string, PredefinedMacro>;
  /** FluffOS's global include file, as its config spells it: `<globals.h>` or `"/globals.h"`. */
  readonly globalInclude?: string;
  /** Source text that is read before the program, or before a header when `header` is given. "" for none. */
  automaticInclude?(program: string, header?: IncludedHeader): string;
  /** Asks the master, then searches. Probe with `isFile` only, which is cached and knows the built-in headers. */
  findInclude(request: IncludeRequest, isFile: (path: string) => boolean): SourceFile | Refusal | undefined;
  /**
   * Two programs get the same group if the master is certain to resolve their includes alike, whichever of their
   * files holds an `#include <name>`. A build then asks the master once for the whole group.
   */
  includeGroupOf?(program: string): string | undefined;
  /** The encoding that the master names for a file, if it names one. */
  encodingOf(path: string, isInclude: boolean): string | undefined;
  /** Asks the master, and names the parent's source file, whether or not it exists. Loads nothing. */
  findParent(request: InheritRequest, isFile: (path: string) => boolean): SourceFile | Refusal;
  /**
   * Finds or loads the parent as an object. An LPC error in that load passes through the loader.
   * A build never calls this for the programs that it merely compiles.
   */
  loadParent(parent: SourceFile, program: string): LoadedModule | Refusal;
  /** The module of the object whose functions are the simul_efuns, once there is one. */
  simulEfunModule(): LoadedModule | undefined;
  permits(request: PrivilegeRequest): Permission;
  /** For `#pragma warn_applied_functions`: "master", or the hook that is set to this function name. */
  applyRole?(name: string, program: string): string | undefined;
  /** Hands one error or warning to the log and to the master's `log_error`. */
  report(message: CompileMessage): void;
  /** Receives the text of `#echo`. */
  echo?(text: string): void;
}

export interface PredefinedMacro {
  /** The replacement as LPC source: `4000`, `"localhost"` with its quotes, or "". */
  readonly body: string;
  /** Differs between boots (host, port, limits, boot time), so code reads it at run time where it can. */
  readonly varies?: boolean;
}

export interface SourceFile {
  readonly path: string;
  /** Present when the master supplied the source itself. */
  readonly text?: string;
}

/** The master or the path rules said no; `refused` is the compile error's text. */
export interface Refusal {
  readonly refused: string;
}

export interface IncludedHeader {
  readonly path: string;
  readonly isSystem: boolean;
}

export interface IncludeRequest {
  readonly program: string;
  /** The file that holds the directive. */
  readonly from: string;
  readonly name: string;
  /** Written as <name>. */
  readonly isSystem: boolean;
}

export interface InheritRequest {
  readonly program: string;
  readonly from: string;
  readonly name: string;
  readonly isPrivate: boolean;
}

export interface PrivilegeRequest {
  /**
   * "efun-override" is `efun::name` (FluffOS's `valid_override`; LDMud's "nomask simul_efun", asked only for a
   * nomask one). "pragma" is a pragma that needs the master's consent.
   */
  readonly kind: "efun-override" | "pragma";
  readonly name: string;
  readonly program: string;
  readonly from: string;
}

/** "ignored" is LDMud's 0: the code compiles as if it had not asked. */
export type Permission = "granted" | "ignored" | "denied";

export interface CompileMessage {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  /** The program that was being compiled. */
  readonly program: string;
  /** Where the fault is: the program or one of its headers. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line. */
  readonly sourceLine: string;
  readonly help?: string;
}
