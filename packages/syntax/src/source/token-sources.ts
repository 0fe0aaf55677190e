import { spell, withGap } from "../lexer/token.ts";
import type { Diagnostic, Finding, NamePlace, Position, RelatedLocation, SourceRange, Sources } from "./diagnostic.ts";
import { docCommentAbove } from "./doc-comments.ts";
import { chainOf, type FilePlace, locationOf, positionOf } from "./origin.ts";
import { rangeIn } from "./ranges.ts";
import type { SourceFile } from "./source-file.ts";
import { firstTokenOf, lastTokenOf, type Span } from "./span.ts";
import type { TokenList } from "./token-list.ts";

export class TokenSources implements Sources {
  private readonly list: TokenList;
  private readonly files: ReadonlyMap<string, SourceFile>;
  private readonly callEnds: ReadonlyMap<FilePlace, number>;

  /** The list ends with a token for the end of the file, so it is never empty. */
  constructor(list: TokenList, files: ReadonlyMap<string, SourceFile>, callEnds: ReadonlyMap<FilePlace, number>) {
    this.callEnds = callEnds;
    this.list = list;
    this.files = files;
  }

  locate(span: Span): Position {
    return positionOf(this.list.placeAt(this.clamp(firstTokenOf(span))));
  }

  rangeOf(span: Span): SourceRange {
    const { origin, offset, length } = this.placeOf(span);
    const last = this.list.placeAt(this.clamp(lastTokenOf(span)));
    const callEnd = last.origin === origin ? this.callEnds.get(last) : undefined;
    return rangeIn(origin.file, offset, Math.max(offset + length, callEnd ?? 0));
  }

  placeOfName(span: Span, name: string): NamePlace {
    const last = this.clamp(lastTokenOf(span));
    const [{ text, offset }, origin] = [this.list.tokens[last], this.list.origins[last]];
    const start = text.lastIndexOf(name);
    if (origin.kind === "macro" || start < 0) return { range: this.rangeOf(span), isVerbatim: false };
    return { range: rangeIn(origin.file, offset + start, offset + start + name.length), isVerbatim: true };
  }

  docCommentOf(span: Span): string | undefined {
    const { origin, offset } = this.placeOf(span);
    return docCommentAbove(origin.file, offset);
  }

  expansionOf(range: SourceRange): string {
    const inside = this.list.tokens.filter((_, index) => {
      const { origin, offset } = this.list.placeAt(index);
      if (origin.file.source.path !== range.path) return false;
      const start = origin.file.startOfLine(range.line - 1) + range.column - 1;
      return offset >= start && offset < origin.file.startOfLine(range.endLine - 1) + range.endColumn - 1;
    });
    return spell(inside.map((token) => withGap(token, Math.min(token.gap, 1))));
  }

  diagnose({ code, severity, message, span, related = [], help }: Finding): Diagnostic {
    const place = this.placeOf(span);
    const origin = this.list.origins[this.clamp(firstTokenOf(span))];
    const notes = related.map(
      (note): RelatedLocation => ({
        kind: "note",
        message: note.message,
        location: locationOf(this.placeOf(note.span)),
      }),
    );
    const chain = chainOf(place, origin.kind === "macro" ? origin : undefined);
    const diagnostic = { code, severity, message, location: locationOf(place), related: [...notes, ...chain] };
    return help === undefined ? diagnostic : { ...diagnostic, help };
  }

  textOf(path: string): string | undefined {
    return this.files.get(path)?.text;
  }

  private placeOf(span: Span): FilePlace {
    const first = this.list.placeAt(this.clamp(firstTokenOf(span)));
    const last = this.list.placeAt(this.clamp(lastTokenOf(span)));
    if (last.origin !== first.origin || last.offset <= first.offset) return first;
    return { ...first, length: last.offset + last.length - first.offset };
  }

  private clamp(index: number): number {
    return Math.min(index, this.list.length - 1);
  }
}
