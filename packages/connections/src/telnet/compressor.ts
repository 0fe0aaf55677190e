import { type Compression, concatBytes } from "@lpcc/host";

const ZLIB_HEADER = Uint8Array.of(0x78, 0x9c);
const EMPTY_FINAL_BLOCK = [0x03, 0x00];
/** How far back a piece may refer. More would compress better, and cost time on every prompt. */
const HISTORY_BYTES = 4096;
const ADLER_MODULUS = 65521;

/** The zlib stream of MCCP, made piece by piece so that each can be shown as soon as it arrives. */
export class StreamCompressor {
  bytesIn = 0;
  bytesOut = 0;
  private readonly compression: Compression;
  private history: Uint8Array = new Uint8Array();
  private sum = 1;
  private sumOfSums = 0;

  constructor(compression: Compression) {
    this.compression = compression;
  }

  compress(data: Uint8Array): Uint8Array {
    const blocks = this.compression.deflateBlocks(data, this.history);
    this.history = concatBytes([this.history, data]).slice(-HISTORY_BYTES);
    for (const byte of data) {
      this.sum = (this.sum + byte) % ADLER_MODULUS;
      this.sumOfSums = (this.sumOfSums + this.sum) % ADLER_MODULUS;
    }
    this.bytesIn += data.length;
    return this.emit(blocks);
  }

  finish(): Uint8Array {
    return this.emit(Uint8Array.of(...EMPTY_FINAL_BLOCK, this.sumOfSums >> 8, this.sumOfSums, this.sum >> 8, this.sum));
  }

  private emit(blocks: Uint8Array): Uint8Array {
    const piece = this.bytesOut === 0 ? concatBytes([ZLIB_HEADER, blocks]) : blocks;
    this.bytesOut += piece.length;
    return piece;
  }
}
