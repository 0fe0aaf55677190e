import type { StructDeclaration } from "@lpcc/dialects/interface";
import {
  type Argument,
  Cell,
  Closure,
  decay,
  EntryReference,
  fail,
  isZero,
  LpcSymbol,
  live,
  Mapping,
  Reference,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { ProgramLoader, Snippet } from "@lpcc/runtime/loading";
import type { Objects } from "../objects/objects.ts";
import { typeNameOf } from "../semantics/wording.ts";
import { checkOptions, optionOf, typeOfStruct } from "../types/structs.ts";
import type { Rulings } from "./rulings.ts";

interface SnippetParts {
  readonly loader: ProgramLoader;
  readonly world: World;
  readonly rulings: Rulings;
  readonly objects: Objects;
}

/** Asks one of the options `functions`, `variables` and `structs` about a name, once. */
function lookUpIn({ world }: SnippetParts, table: Value): (name: string) => Argument {
  const answers = new Map<string, Argument>();
  const ask = (symbol: LpcSymbol): Argument => {
    if (table instanceof Closure) return world.closures.callKeepingReference(table, [symbol], true);
    return table instanceof Mapping && table.width > 0 && table.has(symbol) ? new EntryReference(table, symbol) : 0;
  };
  return (name) => {
    const answer = answers.get(name) ?? ask(new LpcSymbol(name));
    answers.set(name, answer);
    return answer;
  };
}

function declarationOf(template: Value): StructDeclaration | undefined {
  if (!(template instanceof Struct)) return undefined;
  const { name, program, bases, members } = typeOfStruct(template);
  return { type: { kind: "struct", name, program, bases }, members, visibility: "visible" };
}

function parameterName(parameter: Value): string {
  if (parameter instanceof LpcSymbol) return parameter.name;
  return fail(`Invalid type for argument name: ${typeNameOf(parameter)}, expected symbol.`);
}

export function compileString(
  parts: SnippetParts,
  parameters: 0 | Value[],
  source: string | Reference,
  options?: Struct,
): Closure {
  const { world, objects, loader } = parts;
  const object = world.thisObject;
  checkOptions("compile_string", options);
  const isSet = (name: string): boolean => !isZero(optionOf(options, name));
  const [functions, variables, structs] = ["functions", "variables", "structs"].map((name) =>
    lookUpIn(parts, live(optionOf(options, name))),
  );
  if (isSet("compile_expression") && isSet("compile_block"))
    fail("Options compile_expression and compile_block are set.");
  if (objects.compiling !== null) fail(`Compiler is busy with '${objects.compiling}'.`);

  const snippet: Snippet = {
    path: `${object.name} (string)`,
    kind: isSet("compile_block") ? "block" : "expression",
    text: String(decay(source)),
    detectEnd: isSet("detect_end"),
    parameters: (parameters || []).map(parameterName),
    async: isSet("as_async"),
    scope: object.program.scope,
    usesObjectFunctions: isSet("use_object_functions"),
    usesObjectVariables: isSet("use_object_variables"),
    usesObjectStructs: isSet("use_object_structs"),
    hasVariable: (name) => variables(name) !== 0,
    hasFunction: (name) => decay(functions(name)) instanceof Closure,
    findStruct: (name) => declarationOf(decay(structs(name))),
  };
  const usesObject = snippet.usesObjectFunctions || snippet.usesObjectVariables || snippet.usesObjectStructs;
  if (usesObject && objects.isBeingReplaced(object)) {
    fail("Can't use current object's variables/functions/struct definitions when replace_program() is scheduled.");
  }
  const includeHook = snippet.kind === "block" ? "H_AUTO_INCLUDE_BLOCK" : "H_AUTO_INCLUDE_EXPRESSION";
  const rulings = parts.rulings.forSnippet({ object, includeHook });
  const result = objects.whileCompiling(snippet.path, () => loader.loadSnippet(snippet, rulings));
  if (result.kind === "failed") fail(result.errors[0]?.message ?? "Compilation error.");

  if (snippet.detectEnd && source instanceof Reference) source.value = snippet.text.slice(result.end);
  const outer = (name: string): Argument => {
    if (name.startsWith("#'")) return decay(functions(name.slice(2)));
    const variable = variables(name);
    return variable instanceof Reference ? variable : new Cell(variable);
  };
  const method = world.programs.linkFragment(result.module, object.program, outer);
  if (usesObject) objects.pinProgram(object);
  return world.closures.toLiteral("block", object, method).rebound(object, object, "lambda");
}
