import {
  FP_EFUN,
  FP_FUNCTIONAL,
  FP_HAS_ARGUMENTS,
  FP_LOCAL,
  FP_NOT_BINDABLE,
  FP_OWNER_DESTED,
  FP_SIMUL,
} from "@lpcc/dialects/fluffos";
import { Closure, type ClosureKind, decay, fail, LpcError, live, Thrown } from "@lpcc/runtime";
import { callStack, describeTrace } from "../../errors/call-stack.ts";
import { originName } from "../../errors/trace.ts";
import type { Efuns } from "../types.ts";

const POINTER_KINDS: Partial<Record<ClosureKind, number>> = {
  function: FP_LOCAL,
  efun: FP_EFUN,
  "simul-efun": FP_SIMUL,
};
const ALL_CALLERS = -1;

export const callEfuns = {
  call_other({ world }, target, what, ...args) {
    if (typeof what === "string") return decay(world.calls.call(target, what, args));
    const [name, ...leading] = Array.isArray(what) ? what : [what];
    if (typeof name !== "string") fail("call_other: 1st elem of array for arg 2 must be a string");
    return decay(world.calls.call(target, name, [...leading, ...args]));
  },

  evaluate({ world: { closures } }, callee, ...args) {
    if (!(callee instanceof Closure)) return callee;
    return closures.mayEvaluate ? closures.call(callee, args) : null;
  },

  bind({ world, master }, closure, owner) {
    if (owner === closure.owner) return closure;
    if (closure.kind === "function") fail("Illegal to rebind a pointer to a local function.");
    if (closure.usesObject) fail("Illegal to rebind a functional that references globals or local functions.");
    if (!master.approves("valid_bind", world.thisObject, live(closure.owner), owner)) {
      fail("Master object denied permission to bind() function pointer.");
    }
    if (owner.dead) fail("New owner was destructed during valid_bind().");
    return closure.rebound(owner);
  },

  functionp(_, value) {
    if (!(value instanceof Closure)) return 0;
    return (
      (POINTER_KINDS[value.kind] ?? FP_FUNCTIONAL) |
      (value.usesObject ? FP_NOT_BINDABLE : 0) |
      (value.boundArguments.length > 0 || value.context.length > 0 ? FP_HAS_ARGUMENTS : 0) |
      (value.owner.dead ? FP_OWNER_DESTED : 0)
    );
  },

  function_owner: (_, closure) => live(closure.owner),

  previous_object({ world: { stack } }, level) {
    return level === ALL_CALLERS ? stack.callers().map(live) : (live(stack.previous(Math.max(level, 0))) ?? 0);
  },

  call_stack: ({ world }, column) => callStack(world, column),

  origin({ world: { stack, depth } }) {
    return originName(depth > stack.frame.depth ? null : stack.frame.origin);
  },

  dump_trace: ({ world }) => describeTrace(world.stack, world.tracer.capture()),

  defer({ world }, closure) {
    const { thisPlayer } = world;
    world.deferred.push(() => {
      const atTheEnd = world.thisPlayer;
      world.thisPlayer = thisPlayer;
      world.errors.protect(() => world.closures.call(closure));
      world.thisPlayer = atTheEnd;
    });
  },

  error(_, message) {
    throw new LpcError(message.endsWith("\n") ? message : `${message}\n`);
  },

  throw(_, value) {
    throw new Thrown(value);
  },

  unguarded: ({ world }, closure, ...args) =>
    world.stack.unguarded(world.depth, () => world.closures.call(closure, args)),

  guarded_callers: ({ world }) => world.stack.guardedCallers(world.thisInteractive).map(live),
} satisfies Efuns<"world" | "master">;
