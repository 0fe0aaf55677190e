import { Closure, Float, type LpcObject, Reach } from "@lpcc/runtime";
import type { CallOut } from "@lpcc/timers";
import type { Efun, Efuns, Uses } from "../types.ts";

function scheduling(isRealTime: boolean): Efun<"call_out", "world" | "timers"> {
  return ({ world, timers }, target, delay, ...args) => {
    if (world.thisObject.dead) return 0;
    const owner = target instanceof Closure ? target.owner : world.thisObject;
    if (owner.dead) return timers.callOuts.nextSequence();
    const milliseconds = Math.floor((delay instanceof Float ? delay.value : delay) * 1000);
    const request = { owner, target, args, player: world.thisPlayer };
    return timers.callOuts.add(request, Math.max(0, milliseconds || 0), isRealTime);
  };
}

function find({ world, timers }: Uses<"world" | "timers">, which: number | string): CallOut | undefined {
  return typeof which === "string" ? timers.callOuts.named(world.thisObject, which) : timers.callOuts.withHandle(which);
}

function askForCleanUps({ world }: Uses<"world">, object: LpcObject): boolean {
  const hasCleanUp = world.calls.find(object, "clean_up", Reach.private) !== undefined;
  if (hasCleanUp) object.willCleanUp = true;
  return hasCleanUp;
}

export const timerEfuns = {
  call_out: scheduling(false),
  call_out_walltime: scheduling(true),

  call_out_info({ timers, formatter }) {
    return timers.callOuts.all().map((callOut) => {
      const { owner, target } = callOut;
      const name = target instanceof Closure ? formatter.describe(target) : target;
      return [owner, name, timers.callOuts.secondsLeft(callOut)];
    });
  },

  find_call_out(parts, which) {
    const callOut = find(parts, which);
    return callOut?.owner === parts.world.thisObject ? parts.timers.callOuts.secondsLeft(callOut) : -1;
  },

  remove_call_out(parts, which) {
    const { callOuts } = parts.timers;
    if (which === undefined) {
      callOuts.removeAllOf(parts.world.thisObject);
      return 0;
    }
    const callOut = find(parts, which);
    if (!callOut) return -1;
    const seconds = callOuts.secondsLeft(callOut);
    callOuts.remove(callOut);
    return seconds;
  },

  set_heart_beat: ({ world, timers }, rounds) => timers.setHeartBeat(world.thisObject, rounds),

  query_heart_beat: ({ timers }, object) => timers.heartBeats.intervalOf(object),

  heart_beats: ({ timers, objects }) => timers.heartBeats.objects().filter((object) => objects.isVisible(object)),

  set_reset({ world, timers }, object, seconds) {
    if (seconds === undefined) timers.scheduleReset(object, true);
    else object.nextReset = world.now + Math.max(1, seconds);
  },

  request_clean_up: (parts, object) => Number(askForCleanUps(parts, object)),

  set_clean_up(parts, object, seconds) {
    parts.timers.setCleanUp(object, seconds);
    askForCleanUps(parts, object);
  },
} satisfies Efuns<"world" | "formatter" | "timers" | "objects">;
