import type { Diagnostic, Finding, Position, RelatedLocation, Sources } from "./diagnostic.ts";
import { chainOf, type FilePlace, locationOf, positionOf } from "./origin.ts";
import type { SourceFile } from "./source-file.ts";
import { firstTokenOf, lastTokenOf, type Span } from "./span.ts";
import type { TokenList } from "./token-list.ts";

export class TokenSources implements Sources {
  private readonly list: TokenList;
  private readonly files: ReadonlyMap<string, SourceFile>;

  /** The list ends with a token for the end of the file, so it is never empty. */
  constructor(list: TokenList, files: ReadonlyMap<string, SourceFile>) {
    this.list = list;
    this.files = files;
  }

  locate(span: Span): Position {
    return positionOf(this.list.placeAt(this.clamp(firstTokenOf(span))));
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
