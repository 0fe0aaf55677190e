import { runInThisContext } from "node:vm";
import { type CompileHost, compileFragment } from "@lpcc/compiler";
import { describeFrames, type FrameVariable, isReadOnly, type ProgramFrames } from "@lpcc/compiler/frames";
import { asScript, type Inquiry } from "@lpcc/loader";
import { askingAgain } from "@lpcc/loader/compiling";
import type { Program } from "@lpcc/runtime";
import type { LinkableCode, LoadedModule } from "@lpcc/runtime/loading";
import { decodeSource, type MacroDefinition } from "@lpcc/syntax";
import type { LpcFrame } from "./frames.ts";
import { variablesOf } from "./values.ts";

const MOST_KEPT = 200;
/** The function that gives a value in LPC's notation. */
const DESCRIBER = "lpc";
const SCRIPT_NAME = "lpcc:///debugger-expression";
/** These errors are all that JavaScript's own syntax and names would cause. */
const FOREIGN_TEXT = /^(syntax-error|undefined-variable|undefined-function|.*character.*)$/;

/** The text cannot run as LPC. */
export class NotLpc extends Error {
  constructor(
    message: string,
    /** Whether it could well be JavaScript, and not LPC with a mistake. */
    readonly isForeign = false,
  ) {
    super(message);
  }
}

export interface Fragment {
  readonly code: LinkableCode;
  readonly isReadOnly: boolean;
}

interface Known {
  readonly host: CompileHost;
  readonly frames: ProgramFrames | undefined;
  /** A condition is evaluated at every pass. */
  readonly compiled: Map<string, Fragment | NotLpc>;
}

/** Compiles what is typed at a pause as if it stood on the paused line. */
export class Fragments {
  private readonly programs = new WeakMap<Program, Known | undefined>();

  constructor(private readonly inquiryOf: (module: LoadedModule) => Inquiry | undefined) {}

  /** Those in sight. There are none if the source no longer gives the code that runs. */
  variablesAt({ entry: { program }, codeName, line }: LpcFrame): FrameVariable[] {
    const frames = this.know(program)?.frames;
    const running = program.definition.functions.flatMap(([, ...versions]) => versions);
    if (!frames?.code.includes(String(running.find((code) => code?.name === codeName)))) return [];
    const inSight = frames.variables.get(codeName)?.filter(({ lines }) => lines[0] <= line && line <= lines[1]) ?? [];
    return [...new Map(inSight.map((variable) => [variable.name, variable])).values()];
  }

  compile(frame: LpcFrame, text: string): Fragment {
    const known = this.know(frame.entry.program);
    if (!known) throw new NotLpc("This code has no source file, so LPC cannot be evaluated in it.", true);
    const key = `${frame.entry.object.program.module.scriptName} ${frame.codeName} ${frame.line} ${text}`;
    if (known.compiled.size > MOST_KEPT) known.compiled.clear();
    const fragment = known.compiled.get(key) ?? this.compileAnew(known, frame, text);
    known.compiled.set(key, fragment);
    if (fragment instanceof NotLpc) throw fragment;
    return fragment;
  }

  private compileAnew({ host, frames }: Known, frame: LpcFrame, text: string): Fragment | NotLpc {
    const { program, position, object } = frame.entry;
    // The scopes show the whole object. So a name that means nothing on this line may mean any part of it.
    const isObjectsVariable = (name: string): boolean =>
      (program.scope.findVariable(name)?.visibility ?? "hidden") === "hidden" && variablesOf(object).has(name);
    const isObjectsFunction = (name: string): boolean =>
      !(program.scope.findFunction(name) || host.isEfun?.(name) || host.simulEfun(name)) &&
      (name === DESCRIBER || object.program.scope.findFunction(name) !== undefined);
    const types = new Map(this.variablesAt(frame).map(({ name, type }) => [name, type]));
    const macros = frames?.macros.filter(
      ({ written }) => written && (written.range.path !== position.path || written.range.line < position.line),
    );
    const file = decodeSource(position.path, `${definitionsFor(text, macros ?? [])}${text}\n`);
    const { output, checked, diagnostics } = compileFragment(
      file,
      /;\s*$/.test(text) ? "block" : "expression",
      // The file's macros stand in for these headers, whose declarations an expression could not hold.
      { ...host, globalInclude: undefined, autoInclude: undefined },
      {
        parameters: [],
        async: false,
        scope: program.scope,
        isInside: true,
        usesObjectFunctions: true,
        usesObjectVariables: true,
        usesObjectStructs: true,
        hasVariable: (name) => types.has(name) || isObjectsVariable(name),
        typeOfVariable: (name) => types.get(name),
        hasFunction: isObjectsFunction,
        findStruct: () => undefined,
      },
      {},
    );
    if (!output || !checked) {
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      const isForeign = errors.some(({ code }) => FOREIGN_TEXT.test(code));
      return new NotLpc([errors[0].message, errors[0].help ?? []].flat().join(". "), isForeign);
    }
    const link = runInThisContext(asScript(output.code, undefined), SCRIPT_NAME);
    const code = { path: program.path, link, scriptName: SCRIPT_NAME, positionAt: () => position };
    return { code, isReadOnly: checked.body.every(isReadOnly) };
  }

  private know(program: Program): Known | undefined {
    if (!this.programs.has(program)) {
      const inquiry = this.inquiryOf(program.module);
      const { file, host } = inquiry ? askingAgain(inquiry) : {};
      this.programs.set(program, file && host && { host, frames: describeFrames(file, host), compiled: new Map() });
    }
    return this.programs.get(program);
  }
}

/** The `#define` of each macro that the text names, directly or through other macros. */
function definitionsFor(text: string, macros: readonly MacroDefinition[]): string {
  const byName = new Map(macros.map((macro) => [macro.name, macro]));
  const words = new Set(text.match(/\w+/g));
  let definitions = "";
  for (const word of words) {
    const macro = byName.get(word);
    if (!macro) continue;
    definitions += `#define ${word}${macro.parameters ? `(${macro.parameters})` : ""} ${macro.body}\n`;
    for (const inner of macro.body.match(/\w+/g) ?? []) words.add(inner);
  }
  return definitions;
}
