export type * as ast from "./ast/index.ts";
export type * from "./host.ts";
export * from "./parse.ts";
export type * from "./result.ts";
export type * from "./source/diagnostic.ts";
export { decodeSource, type Encodings, type SourceFile } from "./source/source-file.ts";
export { endOfSpan, joinSpans, type Span } from "./source/span.ts";
