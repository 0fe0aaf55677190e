const FIRST_SIZE = 2048;
const MOST_BYTES_PER_UNIT = 3;
/** Fetched once. V8 has many internal kinds of string, so `text.charCodeAt` would be looked up for each character. */
const { charCodeAt } = String.prototype;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Text that grows as UTF-8. Joining its many short pieces as strings would cost an allocation for each. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(FIRST_SIZE);

  /** Zero while it is empty. */
  last(): number {
    return this.length === 0 ? 0 : this.bytes[this.length - 1];
  }

  addByte(byte: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = byte;
  }

  /** Returns how many more bytes than code units it took. */
  add(text: string): number {
    const start = this.length;
    const count = text.length;
    if (start + count * MOST_BYTES_PER_UNIT > this.bytes.length) this.grow(count * MOST_BYTES_PER_UNIT);
    const { bytes } = this;
    let allBits = 0;
    for (let index = 0; index < count; index++) {
      const unit = charCodeAt.call(text, index);
      bytes[start + index] = unit;
      allBits |= unit;
    }
    const written = allBits < 0x80 ? count : encoder.encodeInto(text, bytes.subarray(start)).written;
    this.length = start + written;
    return written - count;
  }

  toString(): string {
    return decoder.decode(this.bytes.subarray(0, this.length));
  }

  private grow(needed: number): void {
    const larger = new Uint8Array(2 * (this.length + needed));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
