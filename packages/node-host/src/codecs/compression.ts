import type { ZlibOptions } from "node:zlib";
import type { Compression, CompressionFormat } from "@lpcc/host";

const zlib = () => process.getBuiltinModule("node:zlib");

function expand(format: CompressionFormat, data: Uint8Array, options: ZlibOptions): Uint8Array | undefined {
  try {
    return new Uint8Array(format === "gzip" ? zlib().gunzipSync(data, options) : zlib().inflateSync(data, options));
  } catch {
    return undefined;
  }
}

export const compression: Compression = {
  compress: (format, data) => new Uint8Array(format === "gzip" ? zlib().gzipSync(data) : zlib().deflateSync(data)),
  expand: (format, data, maxBytes) =>
    expand(format, data, { maxOutputLength: maxBytes === Infinity ? undefined : maxBytes }),
  expandGzipStart: (data) => expand("gzip", data, { finishFlush: zlib().constants.Z_SYNC_FLUSH }),
  deflateBlocks: (data, history) =>
    zlib().deflateRawSync(data, { dictionary: history, finishFlush: zlib().constants.Z_SYNC_FLUSH }),
};
