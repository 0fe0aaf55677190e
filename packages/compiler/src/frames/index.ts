// What a debugger must know to read and write the variables of a running function.
import type { LpcType } from "@lpcc/dialects/types";
import { type MacroDefinition, parse, type SourceFile, type Sources, type Span } from "@lpcc/syntax";
import { analyse, type ValueFact } from "../analysis/index.ts";
import { check } from "../check/index.ts";
import { NameLog } from "../check/name-log.ts";
import { forEachChild, type Node } from "../checked/children.ts";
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
  /** It holds a plain number that stands for a float. */
  readonly isUnboxed: boolean;
  /** The JavaScript flag that lets the code append to its array in place, if there is one. */
  readonly ownedFlag: string | undefined;
  /** The code may append to its array in place, so it must not be given one that something else holds. */
  readonly growsInPlace: boolean;
  /** What the code assumes of its value at each mention, and the last line from which a run can come there. */
  readonly assumptions: readonly { readonly fact: ValueFact; readonly lastLine: number }[];
}

export interface ProgramFrames {
  /** The module, by which a caller can tell whether this is the program that runs. */
  readonly code: string;
  /** By the function's name in JavaScript. A variable comes after those that it hides. */
  readonly variables: ReadonlyMap<string, readonly FrameVariable[]>;
  readonly macros: readonly MacroDefinition[];
}

const EVERYWHERE: Lines = [0, Number.POSITIVE_INFINITY];

/** Compiles a program again, and notes where its variables went. Undefined if it has errors. */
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
  const { code } = emitProgram(checked, analyse(checked, host.profile), parsed, host, (name, context) => {
    variables.set(name, variablesOf(context, sight, sources));
  });
  return { code, variables, macros: parsed.trace?.definitions ?? [] };
}

function variablesOf(context: LoweredFunction, sight: ReadonlyMap<Local, Lines>, sources: Sources): FrameVariable[] {
  const { facts, checked, storages } = context;
  const assumptions = new Map<Local, FrameVariable["assumptions"][number][]>();
  const growing = new Set<Local>();
  const endOf = (span: Span): number => sources.rangeOf(span).endLine;
  const visit = (node: Node, loopEnd: number | undefined): void => {
    if (node.kind === "local") {
      const assumption = { fact: facts.valueOf(node), lastLine: loopEnd ?? endOf(node.span) };
      assumptions.set(node.local, [...(assumptions.get(node.local) ?? []), assumption]);
    }
    if (node.kind === "assign" && node.target.kind === "local" && facts.appendsInPlace(node)) {
      growing.add(node.target.local);
    }
    const isLoop = node.kind === "loop" || node.kind === "foreach";
    // A plain assignment does not read the old value.
    if (node.kind === "assign" && node.target.kind === "local" && !node.operator) visit(node.value, loopEnd);
    else forEachChild(node, (child) => visit(child, loopEnd ?? (isLoop ? endOf(node.span) : undefined)));
  };
  for (const statement of checked.body) visit(statement, undefined);
  const rank = (local: Local): number => (local.role === "context" ? -1 : local.span);
  return [...storages]
    .sort(([left], [right]) => rank(left) - rank(right))
    .map(([local, storage]) => ({
      name: local.name,
      type: local.type,
      lines: sight.get(local) ?? EVERYWHERE,
      place: placeOf(storage),
      isUnboxed: storage.kind === "double",
      ownedFlag: storage.kind === "plain" ? storage.owned?.name : undefined,
      growsInPlace: growing.has(local),
      assumptions: assumptions.get(local) ?? [],
    }));
}

function placeOf(storage: Storage): string {
  if (storage.kind === "context") return `${CONTEXT.name}[${storage.index}]`;
  return storage.kind === "cell" ? `${storage.name.name}.value` : storage.name.name;
}
