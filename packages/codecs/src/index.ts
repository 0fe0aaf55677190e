export { cryptWith } from "./crypt.ts";
export { type Charsets, type Codec, createEncoding } from "./encodings.ts";
