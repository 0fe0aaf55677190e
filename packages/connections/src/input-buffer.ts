import type { Encoding } from "@lpcc/host";

const NUL = 0;
const LF = 10;
const CR = 13;
const LONGEST_CHARACTER_BYTES = 4;
const NOTHING: Uint8Array = new Uint8Array();

/**
 * What a player has typed and the game has not yet taken. It stays bytes until then, so a character that was split
 * between packets arrives whole, and a command that changes the encoding affects the very next one.
 */
export class InputBuffer {
  private readonly maxLineBytes: number;
  private bytes = NOTHING;
  /** Our own memory, in which `bytes` may lie and grow. */
  private room = NOTHING;
  /** This many bytes are known to hold no line end. */
  private searched = 0;
  /** The line end that came last, whose other half may still follow: CR LF, CR NUL or LF CR. */
  private lastEnd: number | undefined;

  constructor(maxLineBytes: number) {
    this.maxLineBytes = maxLineBytes;
  }

  get length(): number {
    return this.bytes.length;
  }

  add(bytes: Uint8Array): void {
    const held = this.bytes;
    const length = held.length + bytes.length;
    if (held.length === 0) {
      this.bytes = bytes;
      return;
    }
    // Room to spare keeps a long line that trickles in from being copied once for each byte.
    if (held.buffer !== this.room.buffer || held.byteOffset + length > this.room.length) {
      this.room = new Uint8Array(2 * length);
      this.room.set(held);
    }
    const start = held.buffer === this.room.buffer ? held.byteOffset : 0;
    this.room.set(bytes, start + held.length);
    this.bytes = this.room.subarray(start, start + length);
  }

  peek(): Uint8Array {
    return this.bytes;
  }

  take(count: number): Uint8Array {
    const taken = this.bytes.subarray(0, count);
    if (count < this.bytes.length) this.bytes = this.bytes.subarray(count);
    else this.bytes = this.room = NOTHING;
    this.searched = 0;
    return taken;
  }

  /** The next line, without its end. What exceeds the longest line is dropped, and never runs as a command. */
  takeLine(): Uint8Array | undefined {
    this.skipRestOfLineEnd();
    const { bytes } = this;
    let end = this.searched;
    while (end < bytes.length && bytes[end] !== CR && bytes[end] !== LF) end++;
    if (end === bytes.length) {
      if (end > this.maxLineBytes) this.bytes = bytes.subarray(0, this.maxLineBytes);
      this.searched = this.bytes.length;
      return undefined;
    }
    this.lastEnd = bytes[end];
    const line = this.take(end + 1).subarray(0, Math.min(end, this.maxLineBytes));
    this.skipRestOfLineEnd();
    return line;
  }

  /** The next key, once all its bytes are there. Each half of a line end is a key of its own. */
  takeCharacter(encoding: Encoding): string | undefined {
    const [first] = this.bytes;
    if (first === undefined) return undefined;
    for (let length = 1; length <= LONGEST_CHARACTER_BYTES; length++) {
      if (length > this.bytes.length) return undefined;
      const character = encoding.decode(this.bytes.subarray(0, length));
      if (character !== undefined) {
        this.take(length);
        this.lastEnd = (first === CR || first === LF) && this.lastEnd === undefined ? first : undefined;
        return character;
      }
      // No encoding continues a character with a control code or a space.
      if (this.bytes[length] <= 0x20) break;
    }
    this.take(1);
    return "\ufffd";
  }

  /** Forgets the second half of the line end that was taken last, now or when it arrives. */
  skipRestOfLineEnd(): void {
    const [next] = this.bytes;
    if (this.lastEnd === undefined || next === undefined) return;
    if (this.lastEnd === CR ? next === LF || next === NUL : next === CR) this.take(1);
    this.lastEnd = undefined;
  }
}

/** Applies the backspaces of a client that does not edit its lines itself. */
export function applyErasures(line: string): string {
  if (!line.includes("\b") && !line.includes("\x7f")) return line;
  const kept: string[] = [];
  for (const character of line) {
    if (character === "\b" || character === "\x7f") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}
