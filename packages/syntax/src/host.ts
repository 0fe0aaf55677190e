import type { SourceFile } from "./source/source-file.ts";

export interface PredefinedMacro {
  /** LPC text, so a string has its quotes. */
  readonly body: string;
  /** Its value, one int or one string, may differ between build and run: use of it in code is a `RuntimeMacro`. */
  readonly runtime?: boolean;
}

export interface IncludeRequest {
  /** What stands between the quotes or the angle brackets. */
  readonly name: string;
  /** Whether it stands in angle brackets. */
  readonly system: boolean;
  /** The path of the file that holds the directive. */
  readonly from: string;
}

export type IncludeAnswer =
  | { readonly kind: "found"; readonly file: SourceFile }
  | { readonly kind: "missing"; readonly help?: string }
  /** The master forbade it, or it cannot be read. The reason is a sentence without its full stop. */
  | { readonly kind: "refused"; readonly reason: string };

/** What the preprocessor asks while it reads one program. Every answer is synchronous. */
export interface SourceHost {
  /**
   * The driver's macros and those of `-D`. Leave out the ones that depend on the place of use: `__FILE__`,
   * `__DIR__`, `__LINE__`, `__PATH__`, `__FUNCTION__` and `__EFUN_DEFINED__`.
   */
  readonly predefinedMacros: Pick<ReadonlyMap<string, PredefinedMacro>, "get" | "keys">;
  /** FluffOS's global include file, as its config spells it: `<globals.h>` or `"/globals.h"`. */
  readonly globalInclude?: string | undefined;
  /** The whole search, with the master's say in it. It is asked once for each distinct request. */
  findInclude(request: IncludeRequest): IncludeAnswer;
  /** LDMud's text to read before the program (no argument), or before a file that the program includes. */
  autoInclude?(included?: { readonly path: string; readonly system: boolean }): string | undefined;
  isEfun(name: string): boolean;
  /** LDMud's `privilege_violation` for `#pragma no_simul_efuns`. Without this method it is allowed. */
  mayDropSimulEfuns?(path: string): "allow" | "ignore" | "refuse";
  /** Receives the text of `#echo`. */
  echo?(text: string): void;
  /** Called as a parse starts, with what `expand_define` needs to see that program's macros. */
  watchMacros?(expand: MacroExpander): void;
}

/** The text that one macro gives, without expanding that again. `rest` is appended, and holds any arguments. */
export type MacroExpander = (name: string, rest: string) => string | undefined;
