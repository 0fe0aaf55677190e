export type * from "./dialect.ts";
export { mergeOptions, namedDialect, objectName, type ProjectOptions } from "./options.ts";
export type * from "./settings.ts";
export { decodeText, textIfPresent } from "./settings-text.ts";
export { causeOf, PrintInstead, UsageError, unlessRefused } from "./usage-error.ts";
