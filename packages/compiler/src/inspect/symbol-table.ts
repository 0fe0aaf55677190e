import { efunsOf } from "@lpcc/dialects/efuns";
import type { ProgramScope, StructDeclaration } from "@lpcc/dialects/interface";
import { type StructName, sameStruct } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import type { CheckHost } from "../check/host.ts";
import type { NameLog, Referent } from "../check/name-log.ts";
import {
  efunSymbol,
  fileSymbol,
  functionSymbol,
  globalSymbol,
  type HomedStruct,
  type LpcSymbol,
  localSymbol,
  memberSymbol,
  structSymbol,
} from "./symbols.ts";

/** Turns what the checker logged into symbols. It needs the whole program, since a name may be defined after its use. */
export class SymbolTable {
  private readonly scope: ProgramScope;
  private readonly host: CheckHost;
  /** By the span of the declaration, which a closure's copy of a variable shares with the original. */
  private readonly locals: ReadonlyMap<Span, LpcSymbol>;

  constructor(scope: ProgramScope, log: NameLog, host: CheckHost) {
    this.scope = scope;
    this.host = host;
    this.locals = new Map(log.locals.map(({ local }) => [local.span, localSymbol(local, host.path)]));
  }

  symbolOf(name: string, referent: Referent): LpcSymbol | undefined {
    switch (referent.kind) {
      case "local":
        return this.locals.get(referent.local.span);
      case "global":
        return globalSymbol(referent.declaration, referent.program);
      case "function": {
        const binding = referent.binding ?? this.scope.findFunction(name);
        return binding && functionSymbol(binding);
      }
      case "efun":
        return efunSymbol(referent.signature);
      case "struct":
        return structSymbol(this.homeOf(referent.struct));
      case "member":
        return this.memberOf(referent.struct, name);
      case "file":
        return fileSymbol(name, referent.path);
    }
  }

  /** A member belongs to the furthest base of the struct that has it. */
  memberOf(struct: StructDeclaration, name: string): LpcSymbol | undefined {
    const bases = struct.type.bases.flatMap((base) => this.findStruct(base) ?? []);
    for (const owner of [...bases.reverse(), this.homeOf(struct)]) {
      const member = owner.declaration.members.find((each) => each.name === name);
      if (member !== undefined) return memberSymbol(member, owner);
    }
    return undefined;
  }

  /** The program's own and inherited names, and the efuns. A name that hides another comes after it. */
  outsideFunctions(): LpcSymbol[] {
    const { scope } = this;
    const isInSight = ({ visibility }: { readonly visibility: string }): boolean => visibility !== "hidden";
    return [
      ...[...efunsOf(this.host.profile).values()].map(efunSymbol),
      ...scope.functions().filter(isInSight).map(functionSymbol),
      ...scope
        .structs()
        .filter(isInSight)
        .map(({ declaration, program }) => structSymbol({ declaration, program: program.path })),
      ...scope
        .variables()
        .filter(isInSight)
        .map(({ declaration, program }) => globalSymbol(declaration, program.path)),
    ];
  }

  private homeOf(struct: StructDeclaration): HomedStruct {
    return this.findStruct(struct.type) ?? { declaration: struct, program: "" };
  }

  private findStruct(type: StructName): HomedStruct | undefined {
    const matches = ({ declaration }: { readonly declaration: StructDeclaration }) =>
      sameStruct(declaration.type, type);
    const binding = this.scope.structs().find(matches);
    if (binding === undefined) return this.host.simulEfunStructs().find(matches);
    return { declaration: binding.declaration, program: binding.program.path };
  }
}
