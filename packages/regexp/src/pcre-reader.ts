import { byteOffset, codePointAt, codePointEnd } from "@lpcc/text/layout";
import { PatternSyntaxError } from "./tree.ts";

/** A position in a PCRE pattern. */
export class PcreReader {
  position = 0;

  constructor(readonly source: string) {}

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.position += text.length;
    return found;
  }

  /** Consumes what a sticky expression matches here. */
  read(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const found = expression.exec(this.source);
    if (found) this.position = expression.lastIndex;
    return found;
  }

  nextCode(): number {
    const code = codePointAt(this.source, this.position);
    this.position = codePointEnd(this.source, this.position);
    return code;
  }

  fail(message: string, position = this.position): never {
    throw new PatternSyntaxError(message, byteOffset(this.source, Math.min(position, this.source.length)));
  }
}
