import type { FileSystem } from "@lpcc/host";
import type { Pattern } from "@lpcc/regexp";
import type { Characters } from "@lpcc/runtime";
import type { CommandLine } from "./command-line.ts";
import type { FailureReason } from "./failure.ts";
import type { EditorSession } from "./session.ts";

/** The settings, as the bits that a master stores for a user. The lowest four hold the shift width. */
export const EditorSetting = {
  number: 0x10,
  list: 0x20,
  print: 0x40,
  eightbit: 0x80,
  autoindent: 0x100,
  excompatible: 0x200,
} as const;

export const setupBits = 0xfff;

export interface Command {
  /** How it is written, and what it does, for the help pages. */
  readonly usage: string;
  readonly help: string;
  run(session: EditorSession, line: CommandLine): void;
}

/** What sets one driver's editor apart. */
export interface EditorStyle {
  readonly version: string;
  readonly commands: Readonly<Record<string, Command>>;
  /** The bit of each setting by its name. */
  readonly settings: Readonly<Record<string, number>>;
  readonly defaultSetup: number;
  /** Every character is one byte of the file, also where those bytes would be valid UTF-8. */
  readonly editsBytes?: boolean;
  /** The setting under which `d` shows the new current line. */
  readonly printsAfterDelete: number;
  /** An address before the first line or after the last means that line, where otherwise it is refused. */
  readonly clampsAddresses: boolean;
  /** A search that fails leaves the current line where it was, and not one step on. */
  readonly failedSearchStays: boolean;
  readonly switchWords: { readonly on: string; readonly off: string };
  failureMessage(reason: FailureReason): string;
  showLine(session: EditorSession, number: number, listing: boolean): string;
  /** What stands before each new line in append mode when lines are numbered. */
  appendLabel(session: EditorSession, number: number): string;
  reportsReading(session: EditorSession): boolean;
  helpPageLength(session: EditorSession): number;
  readonly fileMessages: {
    name(path: string): string;
    writing(path: string): string;
    unreadable(path: string, alreadyNamed: boolean): string;
    unwritable(path: string): string;
  };
}

/** What a session needs of its driver. A path here is one that the master has approved, without a leading slash. */
export interface EditorHost {
  readonly files: FileSystem;
  readonly characters: Characters;
  print(text: string): void;
  /** Shows lines of the buffer, given without a final newline. */
  printLines(text: string): void;
  /** Undefined if access is denied. `name` is undefined for the session's own file. */
  resolvePath(name: string | undefined, writing: boolean): string | undefined;
  /** Called before and after each write. False, before, forbids it. */
  announceWrite?(path: string, finished: boolean): boolean;
  saveSetup(setup: number): boolean;
  /** Prints what is wrong with a pattern that it cannot compile. */
  compile(source: string, escapedGroups: boolean): Pattern | undefined;
  /** The user has quit. */
  close(): void;
}
