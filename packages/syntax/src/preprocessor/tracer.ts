import { endOfWord, isWordCharacter, matchAt } from "../lexer/characters.ts";
import type { Directive, LexedFile } from "../lexer/lexed-file.ts";
import type { Token } from "../lexer/token.ts";
import type { NamePlace, SourceRange } from "../source/diagnostic.ts";
import { docCommentAbove } from "../source/doc-comments.ts";
import { type FileOrigin, type FilePlace, type MacroOrigin, placeOf, type TokenOrigin } from "../source/origin.ts";
import { rangeIn } from "../source/ranges.ts";
import type { MacroDefinition, MacroUse, PreprocessorTrace } from "../trace.ts";
import type { DefinitionRun } from "./definition-run.ts";
import type { Macro } from "./macro.ts";
import type { Binding } from "./macro-table.ts";
import { remembered } from "./shared-work.ts";

const DIRECTIVE_HEAD = /#\s*\w*\s*/y;

/** A header's macros are shared between programs, so each is described only once. */
const descriptions = new WeakMap<Macro, MacroDefinition>();

/** Gathers a `PreprocessorTrace`. A build has no tracer. */
export class Tracer implements PreprocessorTrace {
  readonly definitions: MacroDefinition[] = [];
  readonly uses: MacroUse[] = [];
  readonly includes: { readonly path: string; readonly range: SourceRange }[] = [];
  readonly inactive: SourceRange[] = [];

  define(run: DefinitionRun, origin: FileOrigin): void {
    for (const { macro, offset, length } of run.definitions) {
      this.definitions.push(describe(macro, { origin, offset, length }));
    }
  }

  /** A macro's name was read as a token. `callEnd` is the offset after its arguments. */
  use(binding: Binding | null, name: Token, from: TokenOrigin, callEnd?: number): void {
    const place = placeOf(name, from);
    if (from.kind === "macro" && isOperand(from)) this.useInDirective(binding, place, name.offset);
    else if (binding) {
      const extent = rangeIn(place.origin.file, place.offset, callEnd ?? place.offset + place.length);
      this.add(binding, { range: rangeOf(place), isVerbatim: from.kind === "file" }, extent);
    }
  }

  /** A directive names a macro, at or after `offset` in its operand. */
  useInDirective(binding: Binding | null, directive: FilePlace, offset = 0): void {
    if (!binding) return;
    const place = findInOperand(binding.macro.name, directive, offset);
    this.add(binding, place, place.range);
  }

  include(path: string, directive: FilePlace): void {
    const { file } = directive.origin;
    const start = startOfOperand(directive);
    const operand = matchAt(/"[^"\n]*"|<[^>\n]*>|.*/y, file.source.text, start)?.[0] ?? "";
    this.includes.push({ path, range: rangeIn(file, start, start + operand.length) });
  }

  skip(file: LexedFile, from: Directive, to: Directive): void {
    const end = file.startOfLine(file.lineIndexAt(to.offset));
    if (end > from.end) this.inactive.push(rangeIn(file, from.end, end - 1));
  }

  private add({ macro, definedAt }: Binding, { range, isVerbatim }: NamePlace, extent: SourceRange): void {
    this.uses.push({ definition: describe(macro, definedAt), range, isVerbatim, extent });
  }
}

/** The tokens of a directive's operand count as the expansion of a macro without a name. */
function isOperand({ name }: MacroOrigin): boolean {
  return name === "";
}

function describe(macro: Macro, definedAt: FilePlace | undefined): MacroDefinition {
  return remembered(descriptions, macro, () => {
    const { name, parameters, body } = macro;
    const written = definedAt && {
      ...findInOperand(name, definedAt, 0),
      extent: rangeOf(definedAt),
      doc: docCommentAbove(definedAt.origin.file, definedAt.offset),
    };
    return { name, parameters, body: body.trim(), written };
  });
}

/** Without the line end that closes a directive. */
function rangeOf({ origin: { file }, offset, length }: FilePlace): SourceRange {
  const end = offset + length;
  return rangeIn(file, offset, length > 0 && file.source.text[end - 1] === "\n" ? end - 1 : end);
}

function startOfOperand({ origin, offset }: FilePlace): number {
  return offset + (matchAt(DIRECTIVE_HEAD, origin.file.source.text, offset)?.[0].length ?? 0);
}

/** An operand has lost its comments and line breaks, so in the file a word may stand later than its offset says. */
function findInOperand(name: string, directive: FilePlace, offset: number): NamePlace {
  const { file } = directive.origin;
  const text = file.source.text.slice(directive.offset, directive.offset + directive.length);
  let index = text.indexOf(name, startOfOperand(directive) - directive.offset + offset);
  for (; index >= 0; index = text.indexOf(name, index + 1)) {
    const isWholeWord =
      !isWordCharacter(text.charCodeAt(index - 1)) && endOfWord(text, index, true) === index + name.length;
    const start = directive.offset + index;
    if (isWholeWord) return { range: rangeIn(file, start, start + name.length), isVerbatim: true };
  }
  return { range: rangeOf(directive), isVerbatim: false };
}
