import type {
  FunctionDeclaration,
  Modifiers,
  ProgramInterface,
  StructDeclaration,
  VariableDeclaration,
  Visibility,
} from "./declarations.ts";

/** Inherit indexes that lead from a program down to one of its ancestors. Empty for the program itself. */
export type Route = readonly number[];

/** A declaration as one program sees it, with the modifiers of the inherits on the way applied. */
export interface Binding<Declaration> {
  readonly declaration: Declaration;
  /** The program that declares it. */
  readonly program: ProgramInterface;
  readonly route: Route;
  readonly visibility: Visibility;
  readonly nomask: boolean;
}

export type FunctionBinding = Binding<FunctionDeclaration>;
export type StructBinding = Binding<StructDeclaration>;

export interface VariableBinding extends Binding<VariableDeclaration> {
  /** Its slot among the declaring program's own variables. */
  readonly index: number;
  readonly nosave: boolean;
}

const NARROWNESS: Readonly<Record<Visibility, number>> = {
  public: 0,
  visible: 1,
  static: 2,
  protected: 3,
  private: 4,
  hidden: 5,
};

export function isNarrower(left: Visibility, right: Visibility): boolean {
  return NARROWNESS[left] > NARROWNESS[right];
}

/** Whether heirs of the program can name the member. */
export function isInheritable(binding: { readonly visibility: Visibility }): boolean {
  return binding.visibility !== "private" && binding.visibility !== "hidden";
}

export function ownBinding<Declaration extends Modifiers>(
  declaration: Declaration,
  program: ProgramInterface,
): Binding<Declaration> {
  return { declaration, program, route: [], visibility: declaration.visibility, nomask: declaration.nomask === true };
}

/** A parent's binding, as the heir sees it through its inherit number `index`. */
export function inheritBinding<Declaration>(
  binding: Binding<Declaration>,
  index: number,
  modifiers: Modifiers,
): Binding<Declaration> {
  return {
    declaration: binding.declaration,
    program: binding.program,
    // Unlike a spread, this leaves no spare room in the array, and a game holds tens of thousands of them.
    route: binding.route.toSpliced(0, 0, index),
    visibility: inheritVisibility(binding.visibility, modifiers.visibility),
    nomask: binding.nomask || modifiers.nomask === true,
  };
}

export function variableBinding(
  binding: Binding<VariableDeclaration>,
  index: number,
  nosave: boolean,
): VariableBinding {
  const { declaration, program, route, visibility, nomask } = binding;
  return { declaration, program, route, visibility, nomask, index, nosave };
}

function inheritVisibility(member: Visibility, inherit: Visibility): Visibility {
  if (member === "private" || member === "hidden") return "hidden";
  if (member === "public") return member;
  if (member === "visible") return inherit;
  return isNarrower(inherit, member) ? inherit : member;
}
