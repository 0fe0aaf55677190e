import { chargeForLength } from "@lpcc/data";
import { type Encoding, encodeUtf8, succeeds } from "@lpcc/host";
import { ByteBuffer, fail, isZero, type World } from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";

const GZIP_EXTENSION = ".gz";
const LARGEST_EXPANDED_FILE = 2 ** 28;

function bufferOf(world: World, bytes: Uint8Array): ByteBuffer {
  world.checkBytesLength(bytes.length);
  chargeForLength(world, bytes.length);
  return new ByteBuffer(bytes);
}

export function bytesOf(source: string | ByteBuffer): Uint8Array {
  return typeof source === "string" ? encodeUtf8(source) : source.data;
}

export function encodingNamed({ host }: Uses<"host">, efun: string, name: string): Encoding {
  return host.encoding(name) ?? fail(`${efun}: Invalid encoding '${name}'.`);
}

/** A character that the encoding lacks becomes ASCII's SUB, or "?" in the encodings of East Asia. */
function encodeSubstituting(encoding: Encoding, text: string): Uint8Array {
  const whole = encoding.encode(text);
  if (whole) return whole;
  const substitute = encoding.encode("一") ? "?" : "\x1a";
  return encoding.encodeLeniently(text.replace(/\P{ASCII}/gu, (one) => (encoding.encode(one) ? one : substitute)));
}

/** As zlib reads a file: one that is not compressed is taken as it is. Undefined if it is damaged. */
export function expandIfGzip({ host }: Uses<"host">, bytes: Uint8Array): Uint8Array | undefined {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return isGzip ? host.compression.expand("gzip", bytes, LARGEST_EXPANDED_FILE) : bytes;
}

/** The original goes only once the new file is whole. Both efuns ask the master as `compress_file`. */
function convertFile(
  parts: Uses<"host" | "world" | "files">,
  from: string,
  to: string,
  convert: (bytes: Uint8Array) => Uint8Array | undefined,
): number {
  const { files } = parts.host;
  const output = parts.files.forWriting(to, "compress_file");
  const input = output === undefined ? undefined : parts.files.forReading(from, "compress_file");
  if (output === undefined || input === undefined) return 0;
  const original = files.read(input);
  const converted = original && convert(original);
  if (!converted || !succeeds(() => files.replace(output, converted))) return 0;
  chargeForLength(parts.world, converted.length);
  // The driver deletes the original on the strength of the right to read it. Here that takes the right to write it.
  if (input !== output && parts.files.forWriting(from, "compress_file") === input) succeeds(() => files.remove(input));
  return 1;
}

export const bufferEfuns = {
  allocate_buffer({ world }, size) {
    if (size < 0) fail("Illegal buffer size.");
    world.checkBytesLength(size);
    return bufferOf(world, new Uint8Array(size));
  },

  to_buffer({ world }, source) {
    if (source instanceof ByteBuffer) return source;
    if (typeof source === "string") return bufferOf(world, encodeUtf8(source));
    const bytes = Uint8Array.from(source, (item) => {
      if (isZero(item)) return 0;
      const isByte = typeof item === "number" && item >= 0 && item <= 0xff;
      return isByte ? item : fail("Illegal array item in buffer conversion: must be ints 0..255.");
    });
    return bufferOf(world, bytes);
  },

  string_encode: (parts, text, encoding) =>
    bufferOf(parts.world, encodeSubstituting(encodingNamed(parts, "string_encode", encoding), text)),

  string_decode(parts, { data }, encoding) {
    chargeForLength(parts.world, data.length);
    const text = encodingNamed(parts, "string_decode", encoding).decodeLeniently(data);
    // Zeros that only pad the buffer are dropped.
    let end = text.length;
    while (end > 1 && text[end - 1] === "\0") end--;
    return parts.world.text.admit(text.slice(0, end));
  },

  buffer_transcode(parts, { data }, from, to) {
    const [source, target] = [from, to].map((name) => encodingNamed(parts, "buffer_transcode", name));
    return bufferOf(parts.world, encodeSubstituting(target, source.decodeLeniently(data)));
  },

  compress: ({ world, host }, source) => bufferOf(world, host.compression.compress("zlib", bytesOf(source))),

  uncompress({ world, host }, source) {
    if (typeof source === "string") return null;
    const expanded = host.compression.expand("zlib", source.data, world.limits.bytesLength);
    return bufferOf(world, expanded ?? fail("uncompress: the data is damaged, or exceeds maximum buffer size"));
  },

  compress_file(parts, from, to) {
    if (to === undefined && from.endsWith(GZIP_EXTENSION)) return 0;
    return convertFile(parts, from, to ?? from + GZIP_EXTENSION, (bytes) =>
      parts.host.compression.compress("gzip", bytes),
    );
  },

  uncompress_file(parts, from, to) {
    if (to === undefined && !from.endsWith(GZIP_EXTENSION)) return 0;
    return convertFile(parts, from, to ?? from.slice(0, -GZIP_EXTENSION.length), (bytes) => expandIfGzip(parts, bytes));
  },
} satisfies Efuns<"host" | "world" | "files">;
