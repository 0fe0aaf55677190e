import { functionSymbol, type Occurrence, type SymbolIndex } from "@lpcc/compiler/inspect";
import type { FunctionBinding, ProgramScope } from "@lpcc/dialects/interface";
import { objectName } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { publicFunctions } from "@lpcc/world/bridge";
import { EditedMudlib } from "../editing/index.ts";
import { methodText } from "./method-text.ts";
import { TypeNames } from "./type-names.ts";

const BOOT = `export interface BootOptions {
  /** Takes what the world prints and logs. By default it is dropped. */
  readonly log?: (text: string) => void;
}

/** Boots a new world in memory. It changes nothing outside itself, and its time passes only through \`advance\`. */
export function boot(options?: BootOptions): Promise<World<Programs>>;`;

/** The TypeScript declarations of a library that holds these programs, apart from the types that every world has. */
export async function declarationsOf(project: Project, programs: readonly ProgramScope[]): Promise<string> {
  const mudlib = await EditedMudlib.open(project);
  const scopes = new Map<string, ProgramScope>();
  const include = (scope: ProgramScope): void => {
    if (scopes.has(scope.program.path)) return;
    scopes.set(scope.program.path, scope);
    scope.parents.forEach(include);
  };
  programs.forEach(include);
  const types = new TypeNames([...scopes.keys()]);
  const interfaces = [...scopes.values()].map((scope) => interfaceText(scope, mudlib, types));
  // Where room.c and room.lpc lie side by side, the name stands for one of them.
  const byName = new Map(programs.map(({ program: { path } }) => [`/${objectName(path)}`, types.ofProgram(path)]));
  const entries = [...byName].map(([name, type]) => `  ${JSON.stringify(name)}: ${type};\n`);
  const table = `/** The public functions of each program. */\nexport interface Programs {\n${entries.join("")}}`;
  return `${[BOOT, table, ...interfaces, ...types.structInterfaces].join("\n\n")}\n\nexport {};\n`;
}

/** A program declares only its own functions, and extends its parents. A mudlib may inherit a million in all. */
function interfaceText(scope: ProgramScope, mudlib: EditedMudlib, types: TypeNames): string {
  const { path } = scope.program;
  const functions = new Map(publicFunctionsOf(scope));
  const bases = scope.parents.flatMap((parent, index) => {
    const offered = [...publicFunctionsOf(parent).keys()];
    const replaced = offered.filter((name) => functions.get(name)?.route[0] !== index);
    for (const name of offered) if (functions.get(name)?.route[0] === index) functions.delete(name);
    if (replaced.length === offered.length) return [];
    const base = types.ofProgram(parent.program.path);
    return replaced.length === 0 ? base : `Omit<${base}, ${replaced.map((name) => JSON.stringify(name)).join(" | ")}>`;
  });
  const written = functions.size > 0 ? writtenDeclarations(mudlib.inspect(path)?.symbols) : undefined;
  const methods = [...functions.values()].map((binding) =>
    methodText(binding.declaration, written?.get(functionSymbol(binding).id) ?? {}, types.within(scope)),
  );
  const heading = `interface ${types.ofProgram(path)}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}`;
  return `${heading} {${methods.length > 0 ? "\n" : ""}${methods.join("")}}`;
}

/** By symbol. The parameters' names are those of the definition, but the comment may stand above a prototype. */
function writtenDeclarations(symbols: SymbolIndex | undefined): Map<string, Occurrence> {
  const occurrences = symbols?.paths().flatMap((file) => symbols.occurrencesIn(file)) ?? [];
  const written = new Map<string, Occurrence>();
  for (const wanted of ["declaration", "definition"]) {
    for (const occurrence of occurrences.filter(({ role }) => role === wanted)) {
      const { symbol, doc } = occurrence;
      written.set(symbol.id, { ...occurrence, doc: doc ?? written.get(symbol.id)?.doc });
    }
  }
  return written;
}

const knownFunctions = new WeakMap<ProgramScope, ReadonlyMap<string, FunctionBinding>>();

function publicFunctionsOf(scope: ProgramScope): ReadonlyMap<string, FunctionBinding> {
  const functions =
    knownFunctions.get(scope) ?? new Map(publicFunctions(scope).map((binding) => [binding.declaration.name, binding]));
  knownFunctions.set(scope, functions);
  return functions;
}
