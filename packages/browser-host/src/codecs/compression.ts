import { type Compression, type CompressionFormat, concatBytes } from "@lpcc/host";
import { Deflate, deflate, Inflate, inflateRaw, Z_FINISH, Z_SYNC_FLUSH } from "pako";

/** zlib's way to ask for one header or the other. */
const WINDOW_BITS = { zlib: 15, gzip: 31 };

function expand(
  format: CompressionFormat,
  data: Uint8Array,
  maxBytes: number,
  flush: typeof Z_FINISH | typeof Z_SYNC_FLUSH,
): Uint8Array | undefined {
  const inflater = new Inflate({ windowBits: WINDOW_BITS[format] });
  const chunks: Uint8Array[] = [];
  let length = 0;
  inflater.onData = (chunk) => {
    length += chunk.length;
    // Nothing else stops the inflater.
    if (length > maxBytes) throw new RangeError("Too much data");
    chunks.push(chunk);
  };
  try {
    return inflater.push(data, flush) ? concatBytes(chunks).slice() : undefined;
  } catch {
    return undefined;
  }
}

export const compression: Compression = {
  compress: (format, data) => deflate(data, { windowBits: WINDOW_BITS[format] }),
  expand: (format, data, maxBytes = Infinity) => expand(format, data, maxBytes, Z_FINISH),
  expandGzipStart: (data) => expand("gzip", data, Infinity, Z_SYNC_FLUSH),
  deflateBlocks(data, history) {
    const deflater = new Deflate({ raw: true, dictionary: history });
    deflater.push(data, Z_SYNC_FLUSH);
    return concatBytes(deflater.chunks);
  },
};

/** For the entries of a bundle. Most are small, and the usual buffer would take longer to make than to fill. */
export function inflateEntry(deflated: Uint8Array, dictionary: Uint8Array): Uint8Array {
  return inflateRaw(deflated, { dictionary, chunkSize: Math.max(1024, deflated.length * 6) });
}
