import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { type Method, Reach, type Selector } from "../objects/method.ts";
import { LpcObject } from "../objects/object.ts";
import type { Program } from "../objects/program.ts";
import { selectorOf } from "../objects/selectors.ts";
import { decay, hasReference } from "../values/reference.ts";
import { type Argument, isZero, type Value } from "../values/value.ts";
import { NO_ARGUMENTS } from "./closure.ts";
import { Origin } from "./stack.ts";

export interface CallOptions {
  /** A missing function is an error. */
  readonly strict?: boolean;
  /** The default method is not tried. */
  readonly direct?: boolean;
  /** A reference that the function returns stays one. */
  readonly keepsReference?: boolean;
}

const NO_OPTIONS: CallOptions = {};

/** Answers a call that found no function, or declines with `undefined`. */
export type DefaultMethod = (target: LpcObject, name: string, args: readonly Argument[]) => Value | undefined;

/** Lets a driver act on calls by name, for settings that most mudlibs leave off. */
export interface CallWatcher {
  /** Whether a call to this object must take the slow path, on which the other methods are called. */
  watches(object: LpcObject): boolean;
  /** Runs before the function is looked up. It may destruct the object. */
  beforeLookUp?(object: LpcObject): void;
  beforeEntry(method: Method, args: readonly Argument[], receiver: LpcObject, origin: Origin): void;
  afterReturn?(result: Argument, receiver: LpcObject): void;
}

/** A constant path that is called, and the object that it last led to. */
export interface PathSite {
  readonly path: string;
  object: LpcObject | null;
}

interface SimulEfun {
  readonly selector: Selector;
  object: LpcObject | null;
  program: Program | null;
  method: Method | null;
}

/** Calls by name: `call_other`, the driver's applies, and simul_efuns. */
export class Calls {
  defaultMethod: DefaultMethod | null = null;
  watcher: CallWatcher | null = null;
  private readonly simulEfuns = new Map<string, SimulEfun>();

  constructor(private readonly world: World) {}

  /** The object's own function of that name, if it is within reach. Shadows are not asked. */
  find(object: LpcObject, name: string | Selector, reach: Reach = Reach.hidden): Method | undefined {
    const method = object.program.lookup(typeof name === "string" ? selectorOf(name) : name);
    return method.reach <= reach ? method : undefined;
  }

  /**
   * Calls a function by name, through shadows. `origin` decides which functions are within reach.
   * Gives `undefined` if neither a function nor the default method answers, or the object is dead. Errors pass through.
   */
  apply(
    object: LpcObject,
    name: string | Selector,
    args: readonly Argument[] = NO_ARGUMENTS,
    origin: Origin = Origin.driver,
  ): Value | undefined {
    const selector = typeof name === "string" ? selectorOf(name) : name;
    const result = this.dispatch(object, selector, args, origin, false);
    if (result !== undefined) return decay(result);
    return object.dead ? undefined : this.defaultMethod?.(object, selector.name, args);
  }

  /** `apply` for the driver's busiest calls. It takes no references, and so needs no array of arguments. */
  applyValues(object: LpcObject, selector: Selector, origin: Origin, a?: Value, b?: Value): Value | undefined {
    if (!object.plain || this.watcher !== null) return this.apply(object, selector, listOf(a, b), origin);
    const { world } = this;
    const { stack, depth } = world;
    const method = object.program.lookup(selector);
    object.usedSinceReset = true;
    object.lastUsed = world.now;
    if (method.reach !== Reach.public && method.reach > this.reachInto(object, origin))
      return this.defaultMethod?.(object, selector.name, listOf(a, b));
    stack.push(object, origin, depth + 1);
    const result = passFew(method, object, depth + 1, a, b);
    stack.top--;
    world.depth = depth;
    return result;
  }

  /** Calls one of the object's methods in a new frame. */
  invoke(object: LpcObject, method: Method, args: readonly Argument[], origin: Origin = Origin.driver): Value {
    return decay(this.enter(object, method, origin, args, hasReference(args)));
  }

  enter(object: LpcObject, method: Method, state: number, args: readonly Argument[], byReference: boolean): Argument {
    const { world } = this;
    const { stack, depth } = world;
    stack.push(object, state, depth + 1);
    const result = byReference
      ? passReferences(method, object, depth + 1, args)
      : passValues(method, object, depth + 1, args as Value[]);
    stack.top--;
    world.depth = depth;
    return result;
  }

  /** `target->name(a, b, c)` as compiled code calls it, with no references. Named arguments are passed on fastest. */
  readonly callOther = (depth: number, target: Value, selector: Selector, a?: Value, b?: Value, c?: Value): Value => {
    const object = typeof target === "string" ? this.loadTarget(depth, target) : target;
    const { world } = this;
    const { stack } = world;
    if (
      object instanceof LpcObject &&
      object.plain &&
      stack.current?.dead === false &&
      !this.watcher?.watches(object)
    ) {
      // V8 would not inline `lookup`, once that has inlined its own slow path.
      const { cache } = object.program;
      const cached = cache[selector.serial & (cache.length - 1)];
      const method = cached.selector === selector ? cached : object.program.lookup(selector);
      object.usedSinceReset = true;
      object.lastUsed = world.now;
      if (method.reach === Reach.public || (method.reach <= world.semantics.reach.self && object === stack.current)) {
        stack.push(object, Origin.callOther, depth + 1);
        // This is `passFew` written out, which saves a frame on the busiest path of all.
        let result: Value;
        if (a === undefined) result = method.code(object, depth + 1);
        else if (b === undefined) result = method.code(object, depth + 1, a);
        else result = c === undefined ? method.code(object, depth + 1, a, b) : method.code(object, depth + 1, a, b, c);
        stack.top--;
        return result;
      }
      if (method.reach === Reach.absent && this.defaultMethod === null) return world.unset;
    }
    return this.callOtherSlowly(depth, object, selector, listOf(a, b, c));
  };

  /** `callOther` on a constant path. */
  readonly callPath = (depth: number, site: PathSite, selector: Selector, a?: Value, b?: Value, c?: Value): Value => {
    const { object } = site;
    // An object that has been renamed or hidden is left to the driver's rules each time.
    const isCurrent = object !== null && !object.dead && !object.hidden && object.givenName === null;
    return this.callOther(depth, isCurrent ? object : this.resolveSite(depth, site), selector, a, b, c);
  };

  /** `callOther` for any number of arguments. */
  readonly callOtherWith = (depth: number, target: Value, selector: Selector, args: readonly Value[]): Value => {
    switch (args.length) {
      case 0:
        return this.callOther(depth, target, selector);
      case 1:
        return this.callOther(depth, target, selector, args[0]);
      case 2:
        return this.callOther(depth, target, selector, args[0], args[1]);
      case 3:
        return this.callOther(depth, target, selector, args[0], args[1], args[2]);
      default:
        return this.callOtherSlowly(depth, target, selector, args);
    }
  };

  /** The whole of `call_other`: the target may be an object, a name or an array of them. */
  call(target: Value, name: string | Selector, args: readonly Argument[], options = NO_OPTIONS): Argument {
    const { world } = this;
    const selector = typeof name === "string" ? selectorOf(name) : name;
    if (options.strict && world.stack.current?.dead) fail("call_strict() from destructed object.");
    // A destructed object can call no other, so it does not load one either.
    if (world.stack.current?.dead && (typeof target === "string" || Array.isArray(target))) return world.unset;
    if (!Array.isArray(target)) return this.callOne(this.targetObject(target), selector, args, options);
    world.charge(target.length);
    const results: Value[] = [];
    const { depth } = world;
    const isPlainCall = options === NO_OPTIONS && !hasReference(args);
    for (const element of target.slice()) {
      if (world.semantics.finishesCallsOnArrays && world.stack.current?.dead && element instanceof LpcObject) {
        results.push(decay(this.tryCall(element, selector, args, options) ?? 0));
        continue;
      }
      if (isPlainCall && element instanceof LpcObject && element.plain) {
        results[results.length] = this.callOtherWith(depth, element, selector, args as readonly Value[]);
        world.depth = depth;
        continue;
      }
      const { hooks, semantics } = world;
      const found = typeof element === "string" && hooks.loadIfPresent ? (hooks.loadIfPresent(element) ?? 0) : element;
      const isObject = typeof found === "string" || (found instanceof LpcObject && !found.dead);
      const skipped = !isObject && !options.strict && (isZero(found) || semantics.skipsBadCallTargets);
      results.push(skipped ? 0 : decay(this.callOne(this.targetObject(found), selector, args, options)));
    }
    return results;
  }

  /** Like `call` on one object, but gives `undefined` where neither a function nor the default method answered. */
  tryCall(
    object: LpcObject,
    selector: Selector,
    args: readonly Argument[],
    options = NO_OPTIONS,
  ): Argument | undefined {
    const result = this.dispatch(object, selector, args, Origin.callOther, options.keepsReference === true);
    if (result !== undefined || options.direct || object.dead) return result;
    return this.defaultMethod?.(object, selector.name, args);
  }

  /** Loads the object if it is given by name. */
  targetObject(target: Value): LpcObject {
    if (target instanceof LpcObject && !target.dead) return target;
    if (typeof target === "string") return this.world.hooks.loadObject(target);
    return fail(this.world.semantics.wording.badCallTarget(target));
  }

  /** A simul_efun as compiled code calls it, with no references. */
  simulEfun(name: string): (depth: number, ...args: Value[]) => Value {
    const { world } = this;
    const { stack } = world;
    const entry = this.simulEfunEntry(name);
    return (depth, ...args) => {
      const { object, method } = entry;
      if (
        object === null ||
        method === null ||
        object.dead ||
        object.program !== entry.program ||
        stack.current?.dead
      ) {
        world.depth = depth;
        return decay(this.simulEfunCall(name, [...args]));
      }
      stack.push(object, Origin.simulEfun, depth + 1);
      const result = method.code(object, depth + 1, ...args);
      stack.top--;
      return result;
    };
  }

  simulEfunCall(name: string, args: readonly Argument[], byReference = hasReference(args)): Argument {
    const { world } = this;
    if (world.stack.current?.dead) return world.unset;
    const entry = this.simulEfunEntry(name);
    if (!entry.object || entry.object.dead || entry.object.program !== entry.program) {
      entry.object = world.hooks.findSimulEfun(name) ?? null;
      entry.program = entry.object?.program ?? null;
      entry.method = (entry.object && this.find(entry.object, entry.selector)) ?? null;
    }
    if (!entry.object || !entry.method) fail(`Function ${name} is no longer a simul_efun.`);
    return this.enter(entry.object, entry.method, Origin.simulEfun, args, byReference);
  }

  /** Makes the next call of each simul_efun ask the driver again. */
  forgetSimulEfuns(): void {
    for (const entry of this.simulEfuns.values()) entry.object = entry.program = entry.method = null;
  }

  private simulEfunEntry(name: string): SimulEfun {
    let entry = this.simulEfuns.get(name);
    if (!entry) {
      entry = { selector: selectorOf(name), object: null, program: null, method: null };
      this.simulEfuns.set(name, entry);
    }
    return entry;
  }

  private resolveSite(depth: number, site: PathSite): LpcObject | string {
    const target = this.loadTarget(depth, site.path);
    site.object = typeof target === "string" ? null : target;
    return target;
  }

  private loadTarget(depth: number, name: string): LpcObject | string {
    this.world.depth = depth;
    return this.world.stack.current?.dead ? name : this.world.hooks.loadObject(name);
  }

  private callOtherSlowly(depth: number, target: Value, selector: Selector, args: readonly Value[]): Value {
    this.world.depth = depth;
    return decay(this.call(target, selector, args));
  }

  private callOne(object: LpcObject, selector: Selector, args: readonly Argument[], options: CallOptions): Argument {
    const { world } = this;
    if (world.stack.current?.dead) return world.unset;
    const result = this.tryCall(object, selector, args, options);
    if (result !== undefined) return result;
    return options.strict ? fail(`Function ${selector.name}() not found in /${object.name}.`) : world.unset;
  }

  private dispatch(
    object: LpcObject,
    selector: Selector,
    args: readonly Argument[],
    origin: Origin,
    keepsReference: boolean,
  ): Argument | undefined {
    const { watcher } = this;
    watcher?.beforeLookUp?.(object);
    if (object.dead) return undefined;
    object.usedSinceReset = true;
    // Where a call counts as a use of each shadow that it tries, it is no use of an object that it does not reach.
    if (object.plain || !this.world.semantics.indirectCallsAreUse) object.lastUsed = this.world.now;
    if (object.plain && watcher === null) {
      const method = object.program.lookup(selector);
      if (method.reach === Reach.absent) return undefined;
      if (method.reach === Reach.public)
        return this.enter(object, method, origin, args, keepsReference || hasReference(args));
    }
    const { indirectCallsAreUse, skipsUnreachableInShadows } = this.world.semantics;
    const caller = this.world.stack.current;
    let receiver: LpcObject | null = object;
    while (receiver.shadowedBy && receiver.shadowedBy !== caller) receiver = receiver.shadowedBy;
    for (; receiver; receiver = receiver.shadowing) {
      if (indirectCallsAreUse) receiver.lastUsed = this.world.now;
      const method = receiver.program.lookup(selector);
      if (method.reach > this.reachInto(receiver, origin)) {
        if (method.reach === Reach.absent || skipsUnreachableInShadows) continue;
        return undefined;
      }
      watcher?.beforeEntry(method, args, receiver, origin);
      const result = this.enter(receiver, method, origin, args, keepsReference || hasReference(args));
      watcher?.afterReturn?.(result, receiver);
      return result;
    }
    return undefined;
  }

  private reachInto(receiver: LpcObject, origin: Origin): Reach {
    const { semantics, stack } = this.world;
    if (origin === Origin.driver) return semantics.reach.driver;
    if (origin === Origin.internal) return semantics.reach.internal;
    return stack.current === receiver ? semantics.reach.self : semantics.reach.other;
  }
}

function listOf(a?: Value, b?: Value, c?: Value): readonly Value[] {
  return a === undefined ? NO_ARGUMENTS : b === undefined ? [a] : c === undefined ? [a, b] : [a, b, c];
}

/** An argument that is left out must not be passed as `undefined`, or a rest parameter would count it. */
export function passFew(method: Method, self: LpcObject, depth: number, a?: Value, b?: Value, c?: Value): Value {
  if (a === undefined) return method.code(self, depth);
  if (b === undefined) return method.code(self, depth, a);
  return c === undefined ? method.code(self, depth, a, b) : method.code(self, depth, a, b, c);
}

function passValues(method: Method, self: LpcObject, depth: number, args: readonly Value[]): Value {
  switch (args.length) {
    case 0:
      return method.code(self, depth);
    case 1:
      return method.code(self, depth, args[0]);
    case 2:
      return method.code(self, depth, args[0], args[1]);
    case 3:
      return method.code(self, depth, args[0], args[1], args[2]);
    case 4:
      return method.code(self, depth, args[0], args[1], args[2], args[3]);
    default:
      return method.code(self, depth, ...args);
  }
}

/** Calls a method with arguments that may be references. */
export function passReferences(method: Method, self: LpcObject, depth: number, args: readonly Argument[]): Argument {
  return method.byReference ? method.byReference(self, depth, ...args) : method.code(self, depth, ...args.map(decay));
}
