import { concatBytes } from "@lpcc/host";

/** Gathers the output of one execution, so that many small messages are encoded once and sent as one packet. */
export class OutputBuffer {
  /** Roughly, in bytes. */
  size = 0;
  private text = "";
  private parts: Uint8Array[] = [];

  constructor(private readonly encode: (text: string) => Uint8Array) {}

  addText(text: string): void {
    this.text += text;
    this.size += text.length;
  }

  addBytes(bytes: Uint8Array): void {
    this.encodeText();
    this.parts.push(bytes);
    this.size += bytes.length;
  }

  /** Call this before changing how text is encoded. */
  encodeText(): void {
    if (this.text === "") return;
    this.parts.push(this.encode(this.text));
    this.text = "";
  }

  take(): Uint8Array {
    this.encodeText();
    const bytes = concatBytes(this.parts);
    this.parts = [];
    this.size = 0;
    return bytes;
  }
}
