import type { LpcObject, Value, World } from "@lpcc/runtime";
import { Origin, selectorOf } from "@lpcc/runtime";

const HEART_BEAT = selectorOf("heart_beat");

interface Heart {
  interval: number;
  due: number;
  /** The last round that has come to this heart, or in which it started. */
  round: number;
}

const NO_ARGUMENTS: readonly never[] = [];

/** The object that a timer runs for: `object`, or the one at the bottom of its shadows, if that takes commands. */
export function implicitPlayer(object: LpcObject): LpcObject | null {
  let bottom = object;
  while (bottom.shadowing) bottom = bottom.shadowing;
  return bottom.commandsEnabled ? bottom : null;
}

/** The objects whose hearts beat, in the order in which they beat. Times are in the driver's unit. */
export class HeartBeats {
  /** The object whose beat is running. An error handler may clear it. */
  current: LpcObject | null = null;
  private readonly hearts = new Map<LpcObject, Heart>();
  private rounds = 0;
  private hasNewcomer = false;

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
    if (object.dead) return;
    const round = this.hearts.get(object)?.round;
    this.hasNewcomer ||= round === undefined;
    // If the current round has yet to come to the heart, it is the first of the interval.
    const due = now + interval - (round !== undefined && round < this.rounds ? 1 : 0);
    this.hearts.set(object, { interval, due, round: round ?? this.rounds });
  }

  stop(object: LpcObject): boolean {
    return this.hearts.size > 0 && this.hearts.delete(object);
  }

  /** Visits the hearts that are due, but none that starts meanwhile. Such a one gets the place after its starter. */
  round(now: number, visit: (object: LpcObject) => void): void {
    const { hearts } = this;
    const round = ++this.rounds;
    this.hasNewcomer = false;
    for (const [object, heart] of hearts) {
      if (heart.round === round) break;
      heart.round = round;
      if (this.hasNewcomer && hearts.delete(object)) hearts.set(object, heart);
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
