import { posix } from "node:path";
import type { EditedMudlib } from "@lpcc/builder/editing";
import { functionSymbol, type LpcSymbol, type Occurrence } from "@lpcc/compiler/inspect";
import type { Profile } from "@lpcc/dialects";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { InspectedProgram } from "@lpcc/loader/inspecting";
import { DIALECTS } from "@lpcc/project";
import type { SourceRange } from "@lpcc/syntax";
import type { Location, Position } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { distinctPlaces, type Mention } from "./mudlib-index.ts";
import type { OpenMudlib } from "./open-mudlib.ts";
import { toRange, toSourcePosition } from "./positions.ts";

const MOST_KEPT = 16;

/** An editor sends several requests about one text. */
const recent = new WeakMap<EditedMudlib, { version: number; byPath: Map<string, InspectedProgram | undefined> }>();

function inspected(edited: EditedMudlib, path: string): InspectedProgram | undefined {
  const known = recent.get(edited);
  const isUsable = known?.version === edited.version && known.byPath.size < MOST_KEPT;
  const byPath = isUsable ? known.byPath : new Map<string, InspectedProgram | undefined>();
  recent.set(edited, { version: edited.version, byPath });
  if (!byPath.has(path)) byPath.set(path, edited.inspect(path));
  return byPath.get(path);
}

/** One file as the compiler sees it now. A header is seen as a part of a program that includes it. */
export class View {
  readonly document: TextDocument;

  static of(mudlib: OpenMudlib, edited: EditedMudlib, path: string): View | undefined {
    const inspection = inspected(edited, edited.programFor(path) ?? path);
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
      isInFile(range) ? { uri: this.mudlib.uriOf(range.path), range: toRange(range) } : [],
    );
  }

  /** For `->f` on a known object, that object's function. Any other symbol stands for itself. */
  resolve(symbol: LpcSymbol): LpcSymbol {
    if (symbol.kind !== "method" || symbol.object === undefined) return symbol;
    const binding = this.scopeOfObject(symbol.object)?.findFunction(symbol.name);
    return binding ? functionSymbol(binding) : symbol;
  }

  scopeOfObject(name: string): ProgramScope | undefined {
    const path = this.programNamed(name);
    if (path === undefined) return undefined;
    return this.edited.check(path)?.program?.scope ?? inspected(this.edited, path)?.checked.scope;
  }

  declarationOf(symbol: LpcSymbol): Occurrence | undefined {
    if (symbol.kind === "macro") {
      const { written } = symbol.definition;
      return written && { symbol, role: "definition", ...written };
    }
    const isElsewhere = "program" in symbol && symbol.program !== this.inspection.checked.interface.path;
    const home = isElsewhere ? inspected(this.edited, symbol.program) : this.inspection;
    return home?.symbols.declarationOf(symbol);
  }

  /** The file that an include, an inherit or the name of an object leads to. */
  fileOf(symbol: LpcSymbol): string | undefined {
    if (symbol.kind !== "file") return undefined;
    const { path, name } = symbol;
    return path !== undefined && this.edited.tree.files.includes(path) ? path : this.programNamed(name);
  }

  /** "/std/room" => "std/room.c", if there is such a file. */
  programNamed(name: string): string | undefined {
    const { project, tree } = this.edited;
    const path = posix.join("/", name).slice(1);
    const endings = [...DIALECTS[project.setup.dialect].sourceExtensions, ""];
    return endings.map((ending) => path + ending).find((file) => tree.files.includes(file));
  }
}

export const isInFile = ({ path }: Pick<SourceRange, "path">): boolean => path !== "" && !path.startsWith("<built-in>");
