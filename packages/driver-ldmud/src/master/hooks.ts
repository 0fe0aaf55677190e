import type * as constants from "@lpcc/dialects/ldmud";
import { driverHooks, RE_PCRE, RE_TRADITIONAL } from "@lpcc/dialects/ldmud";
import {
  type Argument,
  Closure,
  decay,
  fail,
  hasReference,
  kindOf,
  type LpcObject,
  Mapping,
  type Value,
  type World,
} from "@lpcc/runtime";
import { hasParentStep } from "../objects/names.ts";
import { typeNameOf } from "../semantics/wording.ts";

export type HookName = Extract<keyof typeof constants, `H_${string}`>;

const HOOK_NAMES = driverHooks.map(({ name }) => name as HookName);

/** The driver hooks that the master has set. */
export class Hooks {
  private readonly values = new Map<HookName, Value>();
  private readonly listeners: ((name: HookName) => void)[] = [];

  constructor(private readonly world: World) {}

  /** 0 if it is not set. */
  get(name: HookName): Value {
    const value = this.values.get(name) ?? 0;
    return typeof value === "object" && value instanceof Closure && value.dead ? 0 : value;
  }

  /** The hook that is set to the function of this name. */
  namedAs(functionName: string): HookName | undefined {
    return HOOK_NAMES.find((name) => this.values.get(name) === functionName);
  }

  onChange(listener: (name: HookName) => void): void {
    this.listeners.push(listener);
  }

  /** Calls a hook's closure. An unbound lambda runs as `bindTo`; any other closure keeps its own object. */
  call(closure: Closure, bindTo: LpcObject, args: readonly Argument[]): Value {
    if (closure.kind !== "unbound-lambda") return this.world.closures.call(closure, args);
    this.world.closures.noteCallIn(bindTo);
    return decay(this.world.calls.enter(bindTo, closure.method, closure.frameState, args, hasReference(args)));
  }

  /** Checks the value against what the hook takes. Arrays and mappings are copied, so that nobody else can edit them. */
  set(number: number, value: Value): void {
    const { types } = driverHooks[number];
    const kinds = types.map((type) => (type.dimensions > 0 ? "array" : type.name));
    if (value !== 0 && !kinds.some((kind) => kind === kindOf(value))) {
      fail(`Bad value for hook ${number}: got ${typeNameOf(value)}, expected ${kinds.join("/")}.`);
    }
    if (typeof value === "number" && value !== 0 && value !== RE_PCRE && value !== RE_TRADITIONAL) {
      fail(`Bad value for hook ${number}: got ${value}, expected RE_PCRE or RE_TRADITIONAL.`);
    }
    if (value instanceof Mapping && value.width === 0) fail(`Bad value for hook ${number}: mapping is empty.`);
    if (Array.isArray(value)) value.forEach(checkIncludeDirectory);
    this.store(
      HOOK_NAMES[number],
      value instanceof Mapping ? value.copy() : Array.isArray(value) ? value.slice() : value,
    );
  }

  clear(): void {
    for (const name of [...this.values.keys()]) this.store(name, 0);
  }

  private store(name: HookName, value: Value): void {
    this.values.set(name, value);
    for (const listener of this.listeners) listener(name);
  }
}

function checkIncludeDirectory(directory: Value): void {
  if (typeof directory !== "string") fail("H_INCLUDE_DIRS argument has a non-string array element");
  if (hasParentStep(directory)) fail("H_INCLUDE_DIRS path contains '..'");
  if (/(?:^|\/)\.$/.test(directory)) fail("H_INCLUDE_DIRS path ends in single prefix dot");
}
