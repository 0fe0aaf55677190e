import { posix } from "node:path";
import type { EditedMudlib } from "@lpcc/builder/editing";
import { functionSymbol, type LpcSymbol, macroOccurrence, type Occurrence } from "@lpcc/compiler/inspect";
import type { Profile } from "@lpcc/dialects";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { InspectedProgram } from "@lpcc/loader/inspecting";
import { DIALECTS } from "@lpcc/project";
import type { SourceRange } from "@lpcc/syntax";
import type { Location, Position } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { distinctPlaces, type Mention } from "./mentions.ts";
import type { OpenMudlib } from "./open-mudlib.ts";
import { toRange, toSourcePosition } from "./positions.ts";

/** One file as the compiler sees it now. A header is seen as a part of a program that includes it. */
export class View {
  readonly document: TextDocument;

  static of(mudlib: OpenMudlib, edited: EditedMudlib, path: string): View | undefined {
    const inspection = edited.inspect(edited.programFor(path) ?? path);
    return inspection && new View(mudlib, edited, path, inspection);
  }

  private constructor(
    readonly mudlib: OpenMudlib,
    readonly edited: EditedMudlib,
    readonly path: string,
    readonly inspection: InspectedProgram,
  ) {
    this.document =
      mudlib.documents.get(path) ?? TextDocument.create(mudlib.uriOf(path), "lpc", 0, edited.textOf(path) ?? "");
  }

  get profile(): Profile {
    return this.edited.project.setup.settings.profile;
  }

  get occurrences(): readonly Occurrence[] {
    return this.inspection.symbols.occurrencesIn(this.path);
  }

  occurrencesAt(position: Position): Occurrence[] {
    return this.inspection.symbols.occurrencesAt(toSourcePosition(this.path, position));
  }

  textBefore(position: Position): string {
    return this.document.getText().slice(0, this.document.offsetAt(position));
  }

  lineAt(line: number): string {
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    return this.document.getText(range).replace(/[\r\n]+$/, "");
  }

  /** Without those in the driver's own headers and in the master's automatic include, which are in no file. */
  locationsOf(mentions: readonly Pick<Mention, "range">[]): Location[] {
    return distinctPlaces(mentions).flatMap(({ range }) =>
      isInFile(range)
        ? { uri: this.mudlib.uriOf(range.path), range: toRange(this.edited.asShown(range) ?? range) }
        : [],
    );
  }

  /** For `->f` on a known object, that object's function. Any other symbol stands for itself. */
  resolve(symbol: LpcSymbol): LpcSymbol {
    if (symbol.kind !== "method" || symbol.object === undefined) return symbol;
    const binding = this.scopeOfObject(symbol.object)?.findFunction(symbol.name);
    return binding && !binding.declaration.missing ? functionSymbol(binding) : symbol;
  }

  scopeOfObject(name: string): ProgramScope | undefined {
    const path = this.programNamed(name);
    return path === undefined ? undefined : this.edited.scopeOf(path);
  }

  declarationOf(symbol: LpcSymbol): Occurrence | undefined {
    if (symbol.kind === "macro") {
      const { written } = symbol.definition;
      return written && macroOccurrence(symbol.definition, written);
    }
    const isElsewhere = "program" in symbol && symbol.program !== this.inspection.checked.interface.path;
    const home = isElsewhere ? this.edited.inspect(symbol.program) : this.inspection;
    return home?.symbols.declarationOf(symbol);
  }

  /** The parents that the `room` of `room::f()` stands for. Without a name, all of them. */
  parentsNamed(qualifier: string): ProgramScope[] {
    const { parents } = this.inspection.checked.scope;
    return parents.filter(({ program }) => qualifier === "" || posix.parse(program.path).name === qualifier);
  }

  /** The file that an include, an inherit or the name of an object leads to. */
  fileOf(symbol: LpcSymbol): string | undefined {
    if (symbol.kind !== "file") return undefined;
    const { path, name } = symbol;
    return path !== undefined && this.edited.has(path) ? path : this.programNamed(name);
  }

  /** "/std/room" => "std/room.c", if there is such a file. */
  programNamed(name: string): string | undefined {
    const { project } = this.edited;
    const path = posix.join("/", name).slice(1);
    const endings = [...DIALECTS[project.setup.dialect].sourceExtensions, ""];
    return endings
      .map((ending) => path + ending)
      .find((file) => this.edited.has(file) || this.mudlib.documents.has(file));
  }
}

export const isInFile = ({ path }: Pick<SourceRange, "path">): boolean => path !== "" && !path.startsWith("<built-in>");
