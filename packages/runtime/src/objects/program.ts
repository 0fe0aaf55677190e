import type {
  FunctionDeclaration,
  ProgramInterface,
  ProgramScope,
  Route,
  VariableBinding,
} from "@lpcc/dialects/interface";
import { INITIALIZER } from "@lpcc/dialects/module";
import type { ValueTraits } from "@lpcc/dialects/value-traits";
import type { LoadedModule } from "../loading/index.ts";
import { Float } from "../values/boxes.ts";
import type { Argument, Value } from "../values/value.ts";
import { type Layout, linkProgram, overridableCallsOf, type TableLinker } from "./linker.ts";
import { type Code, type Method, reachOf, type Selector } from "./method.ts";
import { selectorOf } from "./selectors.ts";

export type CompiledFunction = readonly [name: string, code: Code, byReference?: Code<Argument, Argument>];

/** What a module's `link` returns. */
export interface ProgramDefinition {
  readonly Table: new (linker: TableLinker) => object;
  readonly functions: readonly CompiledFunction[];
  /** The function literals in reading order, if there are any. */
  readonly literals?: readonly (readonly [key: string, path: string, line: number])[];
}

/** A function's name in traces, from its key. Function literals of one name differ by a number after a `$`. */
export function displayName(key: string): string {
  if (key === INITIALIZER) return "__INIT";
  const mayEndInNumber = key.charCodeAt(key.length - 1) <= 0x39;
  return mayEndInNumber && key.includes("$") ? key.slice(0, key.lastIndexOf("$")) : key;
}

const NO_ANSWER = selectorOf("").absent;
const EMPTY_CACHE: Method[] = new Array(1).fill(NO_ANSWER);
/** A cache grows with the number of names that are asked for, so that few of them share a line. */
const LINES_PER_NAME = 4;
const FEWEST_LINES = 32;
const MOST_LINES = 4096;

/** A compiled program with its parents: what all objects made from one file share. */
export class Program {
  /** The driver's own record of it. */
  extra: unknown = null;
  /** The id of the blueprint that was last made from it. Of two versions of a file, the newer has the higher one. */
  blueprintId = -1;
  /** The latest answer of `lookup` in each line. The number of lines is a power of two. */
  cache = EMPTY_CACHE;
  private readonly byName = new Map<Selector, Method>();
  private linked: Layout | undefined;
  private calledNames: ReadonlySet<string> | undefined;
  private ownCode: Map<string, CompiledFunction> | undefined;
  private lpcNames: Map<string | undefined, string> | undefined;
  private initializerList: readonly Method[] | undefined;
  private unsetSlots: Value[] | undefined;

  constructor(
    readonly module: LoadedModule,
    readonly definition: ProgramDefinition,
    /** One for each inherit. */
    readonly parents: readonly Program[],
    readonly loadedAt: number,
    private readonly traits: ValueTraits,
  ) {}

  /** With its extension, and no leading slash. */
  get path(): string {
    return this.module.path;
  }

  get scope(): ProgramScope {
    return this.module.scope;
  }

  get interface(): ProgramInterface {
    return this.module.scope.program;
  }

  /** Every variable of an object, in the order of its slots. */
  get variables(): readonly VariableBinding[] {
    return this.scope.variables();
  }

  get layout(): Layout {
    this.linked ??= linkProgram(this);
    return this.linked;
  }

  get overridableCalls(): ReadonlySet<string> {
    this.calledNames ??= overridableCallsOf(this);
    return this.calledNames;
  }

  get initializers(): readonly Method[] {
    this.initializerList ??= this.layout.root
      .flatten()
      .filter((part) => !part.sharesVariables && part.program.compiled(INITIALIZER))
      .map((part) => part.method(INITIALIZER));
    return this.initializerList;
  }

  /** What a call by name finds. Its `reach` says who may call it, and is `absent` if there is no such function. */
  lookup(selector: Selector): Method {
    const cached = this.cache[selector.serial & (this.cache.length - 1)];
    return cached.selector === selector ? cached : this.refill(selector);
  }

  /** A function of the program at `route`, as this program's objects run it. */
  methodAt(route: Route, name: string): Method {
    return this.layout.root.at(route).method(name);
  }

  slotOf({ route, index }: Pick<VariableBinding, "route" | "index">): number {
    return this.layout.root.at(route).slots[index];
  }

  /** Whether this program, or one that it inherits at any depth, passes the test. */
  hasAncestor(test: (program: Program) => boolean): boolean {
    return test(this) || this.parents.some((parent) => parent.hasAncestor(test));
  }

  /** For each variable of an inherited program, its slot in this one. */
  slotsOfInherited(inherited: Program): number[] {
    const part = this.layout.root.flatten().find(({ program }) => program === inherited);
    return part ? inherited.variables.map(({ route, index }) => part.at(route).slots[index]) : [];
  }

  newSlots(): Value[] {
    this.unsetSlots ??= this.makeUnsetSlots();
    return this.unsetSlots.slice();
  }

  compiled(name: string): CompiledFunction | undefined {
    this.ownCode ??= new Map(this.definition.functions.map((entry) => [entry[0], entry]));
    return this.ownCode.get(name);
  }

  /** The LPC name of one of its functions, from the name that V8 knows it by. */
  functionNamed(javaScriptName: string): string | undefined {
    this.lpcNames ??= new Map(
      this.definition.functions.flatMap(([key, ...versions]) => {
        return versions.map((code) => [code?.name, displayName(key)] as const);
      }),
    );
    return this.lpcNames.get(javaScriptName);
  }

  ownDeclaration(name: string): FunctionDeclaration | undefined {
    const binding = this.scope.findFunction(name);
    return binding?.route.length === 0 ? binding.declaration : undefined;
  }

  private refill(selector: Selector): Method {
    let method = this.byName.get(selector);
    if (!method) {
      const binding = this.scope.findFunction(selector.name);
      const found =
        binding && !binding.declaration.missing && !this.layout.root.at(binding.route).hasLost(selector.name);
      method = found
        ? this.methodAt(binding.route, selector.name).answering(selector, reachOf(binding.visibility))
        : selector.absent;
      this.byName.set(selector, method);
    }
    const lines = this.cache.length;
    if (lines < MOST_LINES && lines < this.byName.size * LINES_PER_NAME) {
      this.cache = new Array(Math.max(lines * 2, FEWEST_LINES)).fill(NO_ANSWER);
    }
    this.cache[selector.serial & (this.cache.length - 1)] = method;
    return method;
  }

  private makeUnsetSlots(): Value[] {
    // Starting from null gives every object's slots the one V8 array kind that holds any value.
    const slots: Value[] = [null];
    slots.pop();
    for (let slot = 0; slot < this.layout.slotCount; slot++) slots.push(this.traits.unset);
    if (!this.traits.floatsStartAtZero) return slots;
    for (const { program, slots: places } of this.layout.root.flatten()) {
      program.interface.variables.forEach(({ type }, index) => {
        if (type === "float") slots[places[index]] = new Float(0);
      });
    }
    return slots;
  }
}
