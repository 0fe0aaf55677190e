import type { FunctionDeclaration } from "@lpcc/dialects/interface";
import type { LpcType } from "@lpcc/dialects/types";
import {
  type Argument,
  type CallWatcher,
  decay,
  fail,
  isZero,
  type LpcObject,
  type Method,
  type World,
} from "@lpcc/runtime";
import { SPELLINGS, typeName } from "../semantics/wording.ts";
import type { Config } from "../settings/index.ts";
import type { FluffosTimers } from "../timers/index.ts";

/** The name that `typeName` has for the values of a declared type. The elements of an array are not checked. */
function nameOf(type: LpcType): string {
  const kind = typeof type === "string" ? type : type.kind;
  return SPELLINGS[kind] ?? kind;
}

/** Says what is wrong with the arguments of a call, in FluffOS's words. */
function* faultsOf(
  { name, parameters, untyped }: FunctionDeclaration,
  path: string,
  args: readonly Argument[],
): Generator<string> {
  const isFilledUp = args.length < parameters.length && parameters.some(({ optional }) => optional);
  if (args.length !== parameters.length && !isFilledUp) yield `Wrong number of arguments to ${name} in ${path}.`;
  if (untyped) return;
  for (const [index, { type }] of parameters.slice(0, args.length).entries()) {
    const value = decay(args[index]);
    if (type === "mixed" || isZero(value) || nameOf(type) === typeName(value)) continue;
    yield `Bad argument ${index + 1} in call to ${name}() in ${path}\nExpected: ${nameOf(type)} Got ${typeName(value)}.`;
  }
}

/** The two settings that act on each call by name: `lazy resets` and `call other type check`. */
export class CallChecks implements CallWatcher {
  constructor(
    private readonly config: Config,
    private readonly world: World,
    private readonly timers: FluffosTimers,
  ) {
    this.followConfig();
  }

  /** Calls are watched only while one of the settings is on. */
  followConfig(): void {
    this.world.calls.watcher = this.config.lazyResets || this.config.callOtherTypeCheck ? this : null;
  }

  watches(object: LpcObject): boolean {
    return this.config.callOtherTypeCheck !== 0 || this.timers.isResetDue(object);
  }

  beforeLookUp(object: LpcObject): void {
    this.timers.resetIfDue(object);
  }

  beforeEntry(method: Method, args: readonly Argument[]): void {
    if (!this.config.callOtherTypeCheck) return;
    const { declaration, part } = method;
    if (!declaration || !part || declaration.varargs || declaration.parameters.at(-1)?.rest) return;
    for (const fault of faultsOf(declaration, part.program.path, args)) {
      if (!this.config.callOtherWarn) fail(fault);
      this.world.hooks.warn(fault);
    }
  }
}
