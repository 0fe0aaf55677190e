export type * from "./dialect.ts";
export { mergeOptions, objectName, type ProjectOptions } from "./options.ts";
export type * from "./settings.ts";
export { decodeText } from "./settings-text.ts";
export { causeOf, PrintInstead, UsageError } from "./usage-error.ts";
