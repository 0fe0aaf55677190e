import type { ProgramInterface } from "@lpcc/dialects/interface";
import { FRAGMENT, INITIALIZER } from "@lpcc/dialects/module";
import { valueTraits } from "@lpcc/dialects/value-traits";
import {
  type Diagnostic,
  type FragmentOptions,
  type Parsed,
  parse,
  parseBlock,
  parseExpression,
  type SourceFile,
  type SourceHost,
} from "@lpcc/syntax";
import { analyse, FlowFacts } from "./analysis/index.ts";
import { type CheckHost, checkFragment, type FragmentEnvironment, verify } from "./check/index.ts";
import type { CheckedFunction, CheckedProgram } from "./checked/index.ts";
import { type PrintedModule, print } from "./emit/print.ts";
import { lowerModule } from "./lower/module.ts";
import type { CoverageCounters, LowerOptions } from "./lower/module-context.ts";

export type CompileHost = SourceHost & CheckHost & Instruments;

/** What a tool may ask of the code. It then differs from a build's, and must be stored apart. */
export interface Instruments {
  readonly coverage?: CoverageCounters;
  /** A debugger may give any local any value, so the code must rely on no proof about one. */
  readonly forDebugger?: boolean;
}

export interface Compilation<Output> {
  readonly parsed: Parsed<unknown>;
  /** Those of every pass. */
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if there was an error. */
  readonly output: Output | undefined;
}

export interface CompiledProgram extends PrintedModule {
  readonly interface: ProgramInterface;
  readonly checked: CheckedProgram;
  readonly facts: FlowFacts;
}

export function compile(file: SourceFile, host: CompileHost): Compilation<CompiledProgram> {
  const parsed = parse(file, host.profile, host);
  const { checked, diagnostics } = verify(parsed, host);
  const all = [...parsed.diagnostics, ...diagnostics];
  if (!checked) return { parsed, diagnostics: all, output: undefined };
  const facts = analyse(checked, host.profile, !host.forDebugger);
  const { code, map } = emitProgram(checked, facts, parsed, host);
  return { parsed, diagnostics: all, output: { code, map, interface: checked.interface, checked, facts } };
}

/** Compiles a lone expression or block to a module with one function. `end` is the offset just after it. */
export function compileFragment(
  file: SourceFile,
  kind: "expression" | "block",
  host: CompileHost,
  environment: FragmentEnvironment,
  options: FragmentOptions,
): Compilation<PrintedModule> & { readonly end: number; readonly checked: CheckedFunction | undefined } {
  const parsed = (kind === "block" ? parseBlock : parseExpression)(file, host.profile, host, options);
  const { checked, diagnostics } = checkFragment(parsed, host, environment);
  const output = checked && emit(new Map([[FRAGMENT, checked]]), FlowFacts.of([checked], host.profile), parsed, host);
  return { parsed, diagnostics: [...parsed.diagnostics, ...diagnostics], output, end: parsed.end, checked };
}

export function emitProgram(
  checked: CheckedProgram,
  facts: FlowFacts,
  parsed: Parsed<unknown>,
  host: CompileHost,
  onFunction?: LowerOptions["onFunction"],
): PrintedModule {
  const functions = new Map(checked.functions.map((definition) => [definition.name, definition]));
  if (checked.initializer) functions.set(INITIALIZER, checked.initializer);
  return emit(functions, facts, parsed, host, onFunction);
}

function emit(
  functions: ReadonlyMap<string, CheckedFunction>,
  facts: FlowFacts,
  { sources }: Parsed<unknown>,
  host: CompileHost,
  onFunction?: LowerOptions["onFunction"],
): PrintedModule {
  return print(
    lowerModule(functions, { onFunction, facts, sources, coverage: host.coverage, traits: valueTraits(host.profile) }),
  );
}
