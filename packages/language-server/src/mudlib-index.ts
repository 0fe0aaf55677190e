import type { EditedMudlib, InspectionListener } from "@lpcc/builder/editing";
import { functionSymbol, type LpcSymbol, macroOccurrence, type Occurrence } from "@lpcc/compiler/inspect";
import { once } from "@lpcc/dialects/basics";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { InspectedProgram } from "@lpcc/loader/inspecting";
import { isLocal, type Mention, MentionPacker, type PackedMentions } from "./mentions.ts";

interface Entry {
  readonly digest: string;
  readonly mentions: PackedMentions;
  scope: ProgramScope;
}

interface FileMacros {
  readonly text: string | undefined;
  readonly byLine: Map<number, Occurrence>;
}

/** Every name in every program of a mudlib. */
export class MudlibIndex {
  private readonly packer = new MentionPacker();
  private readonly entries = new Map<string, Entry>();
  /** The macros that each file defines. They are kept once, and not for each program that includes it. */
  private readonly macros = new Map<string, FileMacros>();
  /** Undefined after a program has changed or gone, since its old functions must then go too. */
  private callablesByName: Map<string, LpcSymbol> | undefined = new Map();

  readonly add: InspectionListener = (inspection, digest) => {
    const { symbols, checked } = inspection;
    const mentions = this.packer.pack(symbols.allButMacroDefinitions());
    this.drop(checked.interface.path);
    this.addCallables(checked.scope);
    this.entries.set(checked.interface.path, { digest, mentions, scope: checked.scope });
    this.addMacros(inspection);
  };

  update(edited: EditedMudlib, path: string): void {
    const outcome = edited.check(path, this.add);
    if (outcome?.record.digest !== this.entries.get(path)?.digest) {
      this.drop(path);
      const inspection = edited.inspectAfresh(path);
      if (outcome && inspection) this.add(inspection, outcome.record.digest);
    }
    // The checker's own scope is an equal one, but it holds on to much more.
    const entry = this.entries.get(path);
    if (entry && outcome?.program) entry.scope = outcome.program.scope;
  }

  /** Drops the files that are gone. */
  keepOnly(edited: EditedMudlib): void {
    for (const path of [...this.entries.keys(), ...this.macros.keys()].filter((each) => !edited.has(each))) {
      this.drop(path);
      this.macros.delete(path);
    }
  }

  scopes(): ProgramScope[] {
    return Array.from(this.entries.values(), ({ scope }) => scope);
  }

  /** One in a header comes up for each program that includes it. */
  named(name: string): Mention[] {
    return this.select((symbol) => symbol.name === name, false);
  }

  /** The definitions of all but locals and parameters. */
  definitions(matches: (name: string) => boolean): Mention[] {
    return this.select((symbol) => !isLocal(symbol) && matches(symbol.name), true);
  }

  functionsNamed(name: string): Mention[] {
    return this.select((symbol) => symbol.name === name && symbol.kind === "function", true);
  }

  /** For each name, one function that other objects may call. */
  callables(): Iterable<LpcSymbol> {
    if (!this.callablesByName) {
      this.callablesByName = new Map();
      for (const scope of this.scopes()) this.addCallables(scope);
    }
    return this.callablesByName.values();
  }

  /** The programs whose functions of this name override each other, or meet in an heir, starting from one of them. */
  family(program: string, name: string): Set<string> {
    const groups = this.scopes().map((scope) => [
      ...(scope.ownFunction(name) ? [scope.program.path] : []),
      ...scope.parents.flatMap((_, index) => scope.offeredFunction(index, name)?.program.path ?? []),
    ]);
    const family = new Set([program]);
    for (let size = 0; size < family.size; ) {
      size = family.size;
      for (const group of groups)
        if (group.some((path) => family.has(path))) for (const path of group) family.add(path);
    }
    return family;
  }

  private drop(path: string): void {
    if (this.entries.delete(path)) this.callablesByName = undefined;
  }

  private addCallables({ program }: ProgramScope): void {
    if (!this.callablesByName) return;
    for (const declaration of program.functions.filter(isCallable)) {
      once(this.callablesByName, declaration.name, () => functionSymbol({ declaration, program }));
    }
  }

  private select(wants: (symbol: LpcSymbol) => boolean, onlyDefinitions: boolean): Mention[] {
    const packs = Array.from(this.entries.values(), ({ mentions }) => mentions);
    const found = this.packer.unpack(packs, wants, onlyDefinitions);
    for (const { byLine } of this.macros.values()) {
      for (const macro of byLine.values()) if (wants(macro.symbol)) found.push(macro);
    }
    return found;
  }

  /** Programs may take different branches of a header, so each adds to its macros, until its text changes. */
  private addMacros({ parsed: { sources, trace, inclusions }, checked }: InspectedProgram): void {
    for (const { path } of [checked.interface, ...inclusions]) {
      if (this.macros.get(path)?.text !== sources.textOf(path)) this.macros.delete(path);
    }
    for (const definition of trace?.definitions ?? []) {
      if (!definition.written) continue;
      const { path, line } = definition.written.range;
      const { byLine } = once(this.macros, path, () => ({ text: sources.textOf(path), byLine: new Map() }));
      if (!byLine.has(line)) byLine.set(line, macroOccurrence(definition, definition.written));
    }
  }
}

export const isCallable = ({ visibility }: { readonly visibility: string }): boolean =>
  visibility === "visible" || visibility === "public";
