// What a debugger must know to read and write the variables of a running function.
import type { LpcType } from "@lpcc/dialects/types";
import { type MacroDefinition, parse, type SourceFile } from "@lpcc/syntax";
import { analyse } from "../analysis/index.ts";
import { check } from "../check/index.ts";
import { NameLog } from "../check/name-log.ts";
import type { Local } from "../checked/index.ts";
import { type CompileHost, emitProgram } from "../compile.ts";
import type { LoweredFunction } from "../lower/module-context.ts";
import { CONTEXT } from "../lower/names.ts";
import type { Storage } from "../lower/storage.ts";

export { isReadOnly } from "./read-only.ts";

/** The first line and the last. */
export type Lines = readonly [number, number];

export interface FrameVariable {
  readonly name: string;
  readonly type: LpcType;
  /** Where it is in sight. */
  readonly lines: Lines;
  /** JavaScript that names its place in the function. */
  readonly place: string;
  /** The JavaScript flag that lets the code append to its array in place, if there is one. */
  readonly ownedFlag: string | undefined;
}

export interface ProgramFrames {
  /** The module, by which a caller can tell whether this is the program that runs. */
  readonly code: string;
  /** By the function's name in JavaScript. A variable comes after those that it hides. */
  readonly variables: ReadonlyMap<string, readonly FrameVariable[]>;
  readonly macros: readonly MacroDefinition[];
}

const EVERYWHERE: Lines = [0, Number.POSITIVE_INFINITY];

/** Compiles a program again as for a debugger, and notes where its variables went. Undefined if it has errors. */
export function describeFrames(file: SourceFile, host: CompileHost): ProgramFrames | undefined {
  const parsed = parse(file, host.profile, host, { traces: true });
  const log = new NameLog();
  const { checked, diagnostics } = check(parsed, host, log);
  if ([...parsed.diagnostics, ...diagnostics].some(({ severity }) => severity === "error")) return undefined;
  const { sources } = parsed;
  const sight = new Map(
    log.locals.map(({ local, block }): [Local, Lines] => [
      local,
      local.role === "local" ? [sources.rangeOf(local.span).line, sources.rangeOf(block).endLine] : EVERYWHERE,
    ]),
  );
  const variables = new Map<string, FrameVariable[]>();
  const { code } = emitProgram(checked, analyse(checked, host.profile, false), parsed, host, (name, context) => {
    variables.set(name, variablesOf(context, sight));
  });
  return { code, variables, macros: parsed.trace?.definitions ?? [] };
}

function variablesOf({ storages }: LoweredFunction, sight: ReadonlyMap<Local, Lines>): FrameVariable[] {
  const rank = (local: Local): number => (local.role === "context" ? -1 : local.span);
  return [...storages]
    .sort(([left], [right]) => rank(left) - rank(right))
    .map(([local, storage]) => ({
      name: local.name,
      type: local.type,
      lines: sight.get(local) ?? EVERYWHERE,
      place: placeOf(storage),
      ownedFlag: storage.kind === "plain" ? storage.owned?.name : undefined,
    }));
}

function placeOf(storage: Storage): string {
  if (storage.kind === "context") return `${CONTEXT.name}[${storage.index}]`;
  return storage.kind === "cell" ? `${storage.name.name}.value` : storage.name.name;
}
