import { Closure, decay, fail, live, sameValue, type Value } from "@lpcc/runtime";
import type { CallOut } from "@lpcc/timers";
import type { Efuns, Uses } from "../types.ts";

/** A name finds only this object's call_outs; a closure finds anyone's. */
function findCallOut({ timers, world }: Uses<"world" | "timers">, target: string | Closure): CallOut | undefined {
  const owner = target instanceof Closure ? target.target : world.thisObject;
  return timers.callOuts.find(owner, (callOut) => sameValue(callOut.target, target));
}

function secondsLeft({ timers }: Uses<"timers">, callOut: CallOut | undefined): number {
  return callOut ? Math.max(0, callOut.due - timers.elapsed) : -1;
}

export const timerEfuns = {
  call_out({ world, timers, limits, callbacks }, target, delay, ...args) {
    if (world.thisObject.dead) return;
    const most = limits.current.callOuts;
    if (most > 0 && timers.callOuts.size >= most) fail(`Too many callouts at once (max. ${most}).`);
    callbacks.check("call_out", target);
    const owner = target instanceof Closure ? target.target : world.thisObject;
    timers.callOuts.add({ owner, target, args, player: world.thisPlayer }, timers.elapsed + Math.max(0, delay));
  },

  call_out_info(parts) {
    if (!parts.master.permits("call_out_info", 0)) return [];
    return parts.timers.callOuts.inOrder().map((callOut): Value => {
      const { owner, target, args } = callOut;
      return [owner, target, secondsLeft(parts, callOut), ...args.map(decay).map(live)];
    });
  },

  find_call_out: (parts, target) => secondsLeft(parts, findCallOut(parts, target)),

  remove_call_out(parts, target) {
    const callOut = findCallOut(parts, target);
    if (callOut) parts.timers.callOuts.remove(callOut);
    return secondsLeft(parts, callOut);
  },

  heart_beat_info: ({ timers }) => timers.heartBeats.objects().reverse(),

  set_heart_beat: ({ timers, world }, on) => Number(timers.setHeartBeat(world.thisObject, on !== 0)),

  set_next_reset({ world }, delay) {
    const object = world.thisObject;
    if (object.dead) return 0;
    const remaining = object.nextReset - world.now;
    if (delay !== 0) object.nextReset = delay > 0 ? world.now + delay : 0;
    return remaining;
  },
} satisfies Efuns<"world" | "limits" | "master" | "timers" | "callbacks">;
