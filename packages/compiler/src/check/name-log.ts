import type { EfunSignature } from "@lpcc/dialects/efuns";
import type { FunctionBinding, StructDeclaration, VariableDeclaration } from "@lpcc/dialects/interface";
import type { ast, Span } from "@lpcc/syntax";
import type { Expression, Local } from "../checked/index.ts";

/** What the checker found a name to mean. */
export type Referent =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "global"; readonly declaration: VariableDeclaration; readonly program: string }
  /** Without a binding it is the program's function of that name, which a definition further down may still replace. */
  | { readonly kind: "function"; readonly binding?: FunctionBinding }
  | { readonly kind: "efun"; readonly signature: EfunSignature }
  | { readonly kind: "struct" | "member"; readonly struct: StructDeclaration }
  | { readonly kind: "file"; readonly path: string | undefined };

/** A `declaration` is a prototype, or a struct without its members. A `write` may also read. */
export type NameRole = "definition" | "declaration" | "use" | "write";

export interface LoggedName {
  readonly name: ast.Name;
  readonly role: NameRole;
  readonly referent: Referent;
  /** The whole of a definition or declaration. */
  readonly extent: Span | undefined;
  readonly parameters: readonly ast.Parameter[] | undefined;
}

/** The left side of one `->` or `.`. */
export interface LoggedReceiver {
  readonly value: Expression;
  /** The structs that its type allows it to be. */
  readonly structs: readonly StructDeclaration[];
  readonly span: Span;
  /** The name after the operator, or the operator if no name has been typed yet. */
  readonly end: Span;
}

/** Every name that the checker resolved, for tools. A build has no log, and so pays nothing for it. */
export class NameLog {
  readonly names: LoggedName[] = [];
  readonly locals: { readonly local: Local; readonly block: Span }[] = [];
  readonly receivers: LoggedReceiver[] = [];

  note(name: ast.Name, role: NameRole, referent: Referent, extent?: Span, parameters?: readonly ast.Parameter[]): void {
    this.names.push({ name, role, referent, extent, parameters });
  }

  /** A local is in sight from its name to the end of `block`. */
  noteLocal(local: Local, block: Span): void {
    this.locals.push({ local, block });
    this.note({ text: local.name, span: local.span }, "definition", { kind: "local", local });
  }
}
