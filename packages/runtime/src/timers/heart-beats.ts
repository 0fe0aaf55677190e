import { Origin } from "../calls/stack.ts";
import type { World } from "../core/world.ts";
import type { LpcObject } from "../objects/object.ts";
import { selectorOf } from "../objects/selectors.ts";
import type { Value } from "../values/value.ts";

const HEART_BEAT = selectorOf("heart_beat");

interface Heart {
  interval: number;
  due: number;
}

const NO_ARGUMENTS: readonly never[] = [];

/** The object that a timer runs for: `object`, or the one at the bottom of its shadows, if that takes commands. */
export function implicitPlayer(object: LpcObject): LpcObject | null {
  let bottom = object;
  while (bottom.shadowing) bottom = bottom.shadowing;
  return bottom.commandsEnabled ? bottom : null;
}

/** The objects whose hearts beat, in the order in which they started. Times are in the driver's unit. */
export class HeartBeats {
  /** The object whose beat is running. An error handler may clear it. */
  current: LpcObject | null = null;
  private readonly hearts = new Map<LpcObject, Heart>();

  constructor(private readonly world: World) {
    world.onDestruct((object) => this.stop(object));
  }

  get size(): number {
    return this.hearts.size;
  }

  objects(): LpcObject[] {
    return [...this.hearts.keys()];
  }

  has(object: LpcObject): boolean {
    return this.hearts.has(object);
  }

  /** 0 if its heart does not beat. */
  intervalOf(object: LpcObject): number {
    return this.hearts.get(object)?.interval ?? 0;
  }

  /** An object whose heart already beats keeps its place in the order. */
  start(object: LpcObject, interval: number, now: number): void {
    if (!object.dead) this.hearts.set(object, { interval, due: now + interval });
  }

  stop(object: LpcObject): boolean {
    return this.hearts.size > 0 && this.hearts.delete(object);
  }

  /** Visits the hearts that are due, including none that starts meanwhile. */
  round(now: number, visit: (object: LpcObject) => void): void {
    for (const [object, heart] of this.hearts) {
      if (heart.due > now) continue;
      heart.due = now + heart.interval;
      visit(object);
    }
  }

  /** Runs `heart_beat()` as one execution, past any shadows. False if the object has no such function. */
  beat(object: LpcObject, interactive: LpcObject | null = null): boolean {
    const { world } = this;
    const method = world.calls.find(object, HEART_BEAT);
    if (!method) return false;
    this.current = object;
    world.execute(() => {
      world.thisPlayer = implicitPlayer(object);
      world.thisInteractive = interactive;
      const call = (): Value => world.calls.invoke(object, method, NO_ARGUMENTS, Origin.driver);
      if (world.semantics.heartBeatsCallThemselves) world.objects.runAs(object, call);
      else call();
    });
    this.current = null;
    return true;
  }
}
