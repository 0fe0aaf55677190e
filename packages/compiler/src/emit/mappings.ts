import { ByteBuffer } from "./byte-buffer.ts";

const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const COMMA = 0x2c;
const SEMICOLON = 0x3b;

/** Writes the `mappings` of a source map as the code is printed. Lines and columns count from 0. */
export class Mappings {
  readonly sources: string[] = [];
  private readonly text = new ByteBuffer();
  private linesEnded = 0;
  private lineHasSegment = false;
  // Each number is written as its difference from the one before.
  private generatedColumn = 0;
  private source = 0;
  private line = 0;
  private column = 0;

  endLine(): void {
    this.linesEnded++;
    this.lineHasSegment = false;
    this.generatedColumn = 0;
  }

  add(generatedColumn: number, path: string, line: number, column: number): void {
    const source = this.sources[this.source] === path ? this.source : this.indexOf(path);
    if (this.lineHasSegment) {
      if (column === this.column && line === this.line && source === this.source) return;
      this.text.addByte(COMMA);
    }
    for (; this.linesEnded > 0; this.linesEnded--) this.text.addByte(SEMICOLON);
    this.addNumber(generatedColumn - this.generatedColumn);
    this.addNumber(source - this.source);
    this.addNumber(line - this.line);
    this.addNumber(column - this.column);
    this.lineHasSegment = true;
    this.generatedColumn = generatedColumn;
    this.source = source;
    this.line = line;
    this.column = column;
  }

  toString(): string {
    return this.text.toString();
  }

  private indexOf(path: string): number {
    const index = this.sources.indexOf(path);
    return index >= 0 ? index : this.sources.push(path) - 1;
  }

  /** Five bits to a digit, the lowest first. The sixth says that more follow, and the very first is the sign. */
  private addNumber(value: number): void {
    let bits = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; bits >= 32; bits >>>= 5) this.text.addByte(BASE64[(bits & 31) | 32]);
    this.text.addByte(BASE64[bits]);
  }
}
