export type { CommandLine } from "./command-line.ts";
export { commonCommands, goToLine } from "./commands.ts";
export { type FailureReason, refuse } from "./failure.ts";
export { indentCode } from "./indenter.ts";
export { substitute } from "./search-commands.ts";
export { EditorSession, type SessionOptions } from "./session.ts";
export { type Command, type EditorHost, EditorSetting, type EditorStyle } from "./style.ts";
