import type { LpcType, StructType } from "../types/index.ts";

/**
 * From widest to narrowest:
 * - `public`: stays visible through a `private` or `static` inherit (LDMud's and old MudOS's keyword).
 * - `visible`: the default.
 * - `static`: callable by `call_other` only from the object itself (LDMud).
 * - `protected`: for the program and its heirs.
 * - `private`: for the program itself.
 * - `hidden`: never declared; it is what a parent's `private` member is to an heir.
 */
export type Visibility = "public" | "visible" | "static" | "protected" | "private" | "hidden";

/** Flags in this file are absent rather than false, which keeps compiled modules small. */
export interface Modifiers {
  readonly visibility: Visibility;
  readonly nomask?: boolean;
  readonly deprecated?: boolean;
}

export interface VariableModifiers extends Modifiers {
  readonly nosave?: boolean;
}

export interface InheritDeclaration {
  /** The parent's `ProgramInterface.path`. */
  readonly path: string;
  /** All virtual inherits of one program in an object share one set of variables. */
  readonly virtual?: boolean;
  readonly functions: Modifiers;
  readonly variables: VariableModifiers;
  readonly structs: Modifiers;
}

export interface VariableDeclaration extends VariableModifiers {
  readonly name: string;
  readonly type: LpcType;
}

export interface ParameterDeclaration {
  readonly type: LpcType;
  /** It has a default value. */
  readonly optional?: boolean;
  /** It is the last one, and collects the remaining arguments in an array. */
  readonly rest?: boolean;
  /** Declared with FluffOS's `ref`. */
  readonly byReference?: boolean;
}

export interface FunctionDeclaration extends Modifiers {
  readonly name: string;
  /** `mixed` when `untyped`. For an `async` function, the type that its `return` gives. */
  readonly returnType: LpcType;
  readonly parameters: readonly ParameterDeclaration[];
  /** Declared without a return type, so neither its body nor calls to it are type checked. */
  readonly untyped?: boolean;
  /**
   * It has a return type, but its arguments are not checked, because it redeclares a function whose parameter types
   * are unknown.
   */
  readonly argumentsUnchecked?: boolean;
  /** Has the `varargs` modifier: any number of arguments may be passed. */
  readonly varargs?: boolean;
  readonly async?: boolean;
  /** Set when it has no body: it has a prototype only, or untyped code called it without any declaration. */
  readonly missing?: "prototype" | "implicit";
}

export interface StructMember {
  readonly name: string;
  readonly type: LpcType;
}

export interface StructDeclaration extends Modifiers {
  readonly type: StructType;
  /** In slot order, the members of its bases first. */
  readonly members: readonly StructMember[];
}

export interface ProgramPragmas {
  readonly noInherit?: boolean;
  readonly noClone?: boolean;
  readonly noShadow?: boolean;
  /** It may be made a lightweight object. */
  readonly lightweight?: boolean;
  /** Clones copy the blueprint's variables instead of running the initialisers. */
  readonly shareVariables?: boolean;
  /** Heirs and callers see the types of parameters. */
  readonly saveTypes?: boolean;
  /** Arguments, results, assignments and restored variables are checked against their declared types. */
  readonly runtimeTypeChecks?: "error" | "warn";
}

/**
 * What one program declares, as plain data that survives JSON. It holds no positions and nothing of its
 * parents, so editing a function's body leaves it, and every heir, as it was.
 */
export interface ProgramInterface {
  /** The source file, relative to the mudlib: `std/room.c`. */
  readonly path: string;
  readonly inherits: readonly InheritDeclaration[];
  /** In slot order. FluffOS allows two of one name. */
  readonly variables: readonly VariableDeclaration[];
  /** One per name, in order of first mention. */
  readonly functions: readonly FunctionDeclaration[];
  readonly structs: readonly StructDeclaration[];
  readonly pragmas: ProgramPragmas;
}
