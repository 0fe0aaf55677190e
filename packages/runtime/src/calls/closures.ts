import type { EfunGuard } from "../core/driver.ts";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { type Code, Method } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import type { Part } from "../objects/part.ts";
import type { Program } from "../objects/program.ts";
import { decay, hasReference } from "../values/reference.ts";
import type { Argument, Value } from "../values/value.ts";
import { Closure, type ClosureKind, NO_ARGUMENTS } from "./closure.ts";
import { NATIVE, Origin } from "./stack.ts";

/** What an efun calls back: a closure, or a function of an object by name. */
export type CallbackTarget = Closure | { readonly object: LpcObject; readonly name: string };

/** Makes and calls closures. */
export class Closures {
  /** Set by live edits. It moves a closure to its object's new program, or declines with false. */
  followEdit: ((closure: Closure) => boolean) | null = null;
  private readonly areValues: boolean;
  private readonly callsAreUse: boolean;
  private readonly efunMethods = new Map<string, Method>();

  constructor(private readonly world: World) {
    this.areValues = world.semantics.closures === "values";
    this.callsAreUse = world.semantics.indirectCallsAreUse;
  }

  /** `method` is one of `object`'s, such as `calls.find` gives. */
  toMethod(object: LpcObject, method: Method, owner = object): Closure {
    const closure = new Closure("function", object, method, this.areValues);
    closure.owner = owner;
    closure.usesObject = true;
    return closure;
  }

  /** Its `detail` is the slot. */
  toVariable(object: LpcObject, slot: number, name: string): Closure {
    const closure: Closure = this.native(
      "variable",
      name,
      object,
      () => object.sharedSlots[closure.detail as number] ?? 0,
    );
    closure.detail = slot;
    closure.usesObject = true;
    return closure;
  }

  /** Where the variable of such a closure lies now. */
  slotOf(closure: Closure): number {
    return this.upToDate(closure).detail as number;
  }

  /** For code that looks into a closure without calling it, which would bring it up to date with any live edit. */
  upToDate(closure: Closure): Closure {
    if (closure.program !== closure.target.program) this.followEdit?.(closure);
    return closure;
  }

  toEfun(name: string, owner: LpcObject): Closure {
    let method = this.efunMethods.get(name);
    if (!method) {
      const guard = this.world.hooks.efun(name, true);
      method = this.nativeMethod(name, (args) => callGuard(guard, this.world.depth, args));
      this.efunMethods.set(name, method);
    }
    return new Closure("efun", owner, method, this.areValues);
  }

  toSimulEfun(name: string, owner: LpcObject): Closure {
    return this.native("simul-efun", name, owner, (args) => this.world.calls.simulEfunCall(name, args));
  }

  /** A function literal. `context` becomes its own. */
  toLiteral(kind: "expression" | "block", object: LpcObject, method: Method, context?: Value[]): Closure {
    const own = context ? method.copy() : method;
    if (context) own.context = context;
    return new Closure(kind, object, own, this.areValues);
  }

  /** A closure written in TypeScript. `run` gets references as they are, and its owner as `this_object()`. */
  native(kind: ClosureKind, name: string, owner: LpcObject, run: (args: Argument[]) => Argument): Closure {
    return new Closure(kind, owner, this.nativeMethod(name, run), this.areValues);
  }

  /** Calls a closure from an efun or from the driver. */
  call(closure: Closure, args: readonly Argument[] = NO_ARGUMENTS): Value {
    return decay(this.callKeepingReference(closure, args));
  }

  /** Like `call`, but a reference that the closure returns stays one. */
  callKeepingReference(closure: Closure, args: readonly Argument[], keeps = hasReference(args)): Argument {
    const { world } = this;
    const { stack, depth } = world;
    const { owner, target, boundArguments } = closure;
    if (owner.dead || target.dead || closure.program !== target.program || closure.kind === "unbound-lambda") {
      if (!this.revalidate(closure)) return 0;
    }
    const { top } = stack;
    this.noteCallIn(target);
    if (owner !== target) {
      if (this.callsAreUse) owner.lastUsed = world.now;
      stack.push(owner, Origin.functionClosure | NATIVE, depth + 1);
    }
    const all = boundArguments.length === 0 ? args : [...boundArguments, ...args];
    const result = world.calls.enter(target, closure.method, closure.frameState, all, keeps);
    stack.top = top;
    return result;
  }

  /** Records that a closure runs in `object`, for the sake of its resets and clean-ups. */
  noteCallIn(object: LpcObject): void {
    if (!this.callsAreUse) return;
    object.usedSinceReset = true;
    object.lastUsed = this.world.now;
  }

  /** A destructed object can call no closure. */
  get mayEvaluate(): boolean {
    return this.world.stack.current?.dead !== true;
  }

  /** `funcall` and `evaluate` as compiled code calls them, with no references. Anything else is its own result. */
  readonly evaluate = (depth: number, closure: Value, ...args: Value[]): Value => {
    if (!(closure instanceof Closure)) return closure;
    const { stack } = this.world;
    // This is `stack.current` written out. Asking `mayEvaluate` on this path is measurably slower.
    if (!isSimple(closure) || stack.frames[stack.top].object?.dead === true)
      return this.evaluateSlowly(depth, closure, [...args]);
    const { target } = closure;
    this.noteCallIn(target);
    stack.push(target, closure.frameState, depth + 1);
    const result = closure.method.code(target, depth + 1, ...args);
    stack.top--;
    return result;
  };

  callBack(target: CallbackTarget, args: readonly Argument[]): Value {
    if (target instanceof Closure) return this.call(target, args);
    const result = this.world.calls.apply(target.object, target.name, args, Origin.efun);
    return result === undefined ? 0 : result;
  }

  private evaluateSlowly(depth: number, closure: Closure, args: readonly Value[]): Value {
    this.world.depth = depth;
    return this.mayEvaluate ? this.call(closure, args) : this.world.unset;
  }

  private nativeMethod(name: string, run: (args: Argument[]) => Argument): Method {
    const { world } = this;
    const { meter } = world;
    const byReference: Code<Argument, Argument> = (_self, depth, ...args) => {
      if (--meter.fuel < 0 || depth > meter.maxDepth) world.checkLimits(depth);
      world.depth = depth;
      return run(args);
    };
    const code: Code = (_self, depth, ...args) => {
      if (--meter.fuel < 0 || depth > meter.maxDepth) world.checkLimits(depth);
      world.depth = depth;
      return decay(run(args));
    };
    return new Method(name, code, byReference, null);
  }

  danglingMethod(name: string): Method {
    return this.nativeMethod(
      name,
      (args) =>
        this.world.hooks.danglingCall?.(args) ?? fail(`Dangling function call: ${name} is no longer in the object.`),
    );
  }

  /** Whether a closure can still be called. One whose object has a new program moves to the same function there. */
  private revalidate(closure: Closure): boolean {
    const { owner, target, method } = closure;
    if (closure.kind === "unbound-lambda") fail("Uncallable closure");
    if (owner.dead || target.dead) {
      return this.areValues ? false : fail(`Owner (/${owner.name}) of function pointer is destructed.`);
    }
    const isRecompiled = !closure.program.hasAncestor((program) => program === target.program);
    if (isRecompiled && this.followEdit?.(closure)) return true;
    if (method.part && isRecompiled)
      fail(`Stale function pointer: owner /${owner.name} was recompiled since it was created.`);
    if (closure.kind === "variable") {
      closure.detail = closure.program.slotsOfInherited(target.program).indexOf(closure.detail as number);
    } else if (method.part && closure.usesObject) {
      const part = survivorOf(method.part, closure.program, target.program);
      closure.method = part?.method(method.name).copy() ?? this.danglingMethod(method.name);
      closure.method.context = method.context;
    }
    closure.program = target.program;
    return true;
  }
}

function callGuard(guard: EfunGuard, depth: number, args: readonly Argument[]): Value {
  if (args.length === 1) return guard(depth, args[0]);
  if (args.length === 2) return guard(depth, args[0], args[1]);
  return args.length === 3 ? guard(depth, args[0], args[1], args[2]) : guard(depth, ...args);
}

/** What a part of `replaced` has become, now that its object has one of that program's parents instead. */
function survivorOf(part: Part, replaced: Program, replacement: Program): Part | undefined {
  const kept = replaced.layout.root.flatten().find(({ program }) => program === replacement);
  const isSame = ({ program, slots }: Part): boolean => program === part.program && slots[0] === part.slots[0];
  return replacement.layout.root.flatten()[kept?.flatten().findIndex(isSame) ?? -1];
}

function isSimple({ owner, target, program, boundArguments, kind }: Closure): boolean {
  const isCallable = !target.dead && program === target.program && kind !== "unbound-lambda";
  return isCallable && owner === target && boundArguments === NO_ARGUMENTS;
}
