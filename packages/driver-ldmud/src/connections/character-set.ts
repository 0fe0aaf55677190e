const ASCII_CODES = Array.from({ length: 128 }, (_, code) => code);

/** A set of ASCII characters, which LPC gives as a string or as 16 ints of 8 bits. */
export class CharacterSet {
  static readonly EMPTY = new CharacterSet(() => false);
  static readonly ALL_BUT_NUL = new CharacterSet((code) => code !== 0);

  private readonly members: readonly boolean[];
  /** Matches each ASCII character that is not in the set. */
  private readonly strangers: RegExp;

  constructor(includes: (code: number) => boolean) {
    this.members = ASCII_CODES.map(includes);
    const escapes = ASCII_CODES.filter((code) => !this.members[code]).map(
      (code) => `\\x${code.toString(16).padStart(2, "0")}`,
    );
    this.strangers = new RegExp(`[${escapes.join("")}]`, "g");
  }

  has(code: number): boolean {
    return this.members[code] === true;
  }

  /** Characters beyond ASCII always stay. */
  filter(text: string): string {
    return text.replace(this.strangers, "");
  }

  toText(): string {
    return String.fromCharCode(...ASCII_CODES.filter((code) => this.has(code)));
  }

  toBits(): number[] {
    const bits: number[] = Array(ASCII_CODES.length / 8).fill(0);
    for (const code of ASCII_CODES) if (this.has(code)) bits[code >> 3] |= 1 << (code & 7);
    return bits;
  }
}
