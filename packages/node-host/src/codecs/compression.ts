import type { Compression } from "@lpcc/host";

const zlib = () => process.getBuiltinModule("node:zlib");

export const compression: Compression = {
  compress: (format, data) => new Uint8Array(format === "gzip" ? zlib().gzipSync(data) : zlib().deflateSync(data)),
  expand(format, data, maxBytes) {
    const expand = format === "gzip" ? zlib().gunzipSync : zlib().inflateSync;
    try {
      return new Uint8Array(expand(data, { maxOutputLength: maxBytes === Infinity ? undefined : maxBytes }));
    } catch {
      return undefined;
    }
  },
  deflateBlocks: (data, history) =>
    zlib().deflateRawSync(data, { dictionary: history, finishFlush: zlib().constants.Z_SYNC_FLUSH }),
};
