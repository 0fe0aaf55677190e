export interface Hashes {
  /** `algorithm` has OpenSSL's name, such as `md5` or `sha3-512`. Undefined if unknown. A string stands for its UTF-8. */
  digest(algorithm: string, data: Uint8Array | string): Uint8Array | undefined;
  /** `digest` in hexadecimal, which is far quicker for short data. */
  hexDigest(algorithm: string, data: Uint8Array | string): string | undefined;
  hmac(algorithm: string, key: Uint8Array, data: Uint8Array): Uint8Array | undefined;
  /**
   * As crypt(3): `setting` is a salt or a whole hash, of DES or of `$1$`, `$5$`, `$6$` or Apache's `$apr1$`.
   * Undefined if it is none of them.
   */
  crypt(password: Uint8Array, setting: string): string | undefined;
}

export type CompressionFormat = "zlib" | "gzip";

export interface Compression {
  compress(format: CompressionFormat, data: Uint8Array): Uint8Array;
  /** Undefined if the data is damaged, or would grow beyond `maxBytes`. */
  expand(format: CompressionFormat, data: Uint8Array, maxBytes?: number): Uint8Array | undefined;
  /** As much as the first bytes of a gzip file hold. Undefined if they are damaged. */
  expandGzipStart(data: Uint8Array): Uint8Array | undefined;
  /** Raw deflate blocks that end on a byte boundary, to follow in one stream the blocks that held `history`. */
  deflateBlocks(data: Uint8Array, history: Uint8Array): Uint8Array;
}

export interface Encoding {
  /** Undefined if a character has no code, unless the encoding's name ends in `//TRANSLIT` or `//IGNORE`. */
  encode(text: string): Uint8Array | undefined;
  /** Puts `?` for a character that has no code. */
  encodeLeniently(text: string): Uint8Array;
  /** Undefined if the bytes are not valid in this encoding. */
  decode(bytes: Uint8Array): string | undefined;
  /** Puts U+FFFD for bytes that are not valid. */
  decodeLeniently(bytes: Uint8Array): string;
}

const utf8Encoder = new TextEncoder();
const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function encodeUtf8(text: string): Uint8Array {
  return utf8Encoder.encode(text);
}

/** Puts U+FFFD for bytes that are not valid. */
export function decodeUtf8(bytes: Uint8Array): string {
  return utf8Decoder.decode(bytes);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let position = 0;
  for (const part of parts) {
    whole.set(part, position);
    position += part.length;
  }
  return whole;
}
