import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

/** Collects the `mappings` of a source map as the code is printed. Lines and columns count from 0. */
export class Mappings {
  readonly sources: string[] = [];
  private segments: SourceMapSegment[] = [];
  private readonly lines = [this.segments];
  private source = 0;

  endLine(): void {
    this.segments = [];
    this.lines.push(this.segments);
  }

  add(generatedColumn: number, path: string, line: number, column: number): void {
    if (this.sources[this.source] !== path) this.source = this.indexOf(path);
    const { segments, source } = this;
    const last = segments.at(-1);
    const isRepeat = last !== undefined && last[3] === column && last[2] === line && last[1] === source;
    if (!isRepeat) segments.push([generatedColumn, source, line, column]);
  }

  toString(): string {
    return encode(this.lines.slice(0, this.lines.findLastIndex((segments) => segments.length > 0) + 1));
  }

  private indexOf(path: string): number {
    const index = this.sources.indexOf(path);
    return index >= 0 ? index : this.sources.push(path) - 1;
  }
}
