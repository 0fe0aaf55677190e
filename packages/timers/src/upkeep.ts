import type { LpcObject, Program, World } from "@lpcc/runtime";
import { isZero, type Value } from "@lpcc/runtime";

/** What a driver decides about resets and clean-ups. Times are those of `world.now`. */
export interface UpkeepRules {
  /** Is called for each object whose `nextReset` has come. Gives whether it ran any LPC. */
  resetIsDue(object: LpcObject): boolean;
  /** Asked before the reset, which would count as a use. */
  isIdle(object: LpcObject): boolean;
  /** Whether an object can be reset and cleaned up in one sweep. */
  readonly cleansAfterReset: boolean;
  /** Calls `clean_up`, which does not make the object need a reset. The object is asked again later only if that gives something other than 0. */
  cleanUp(object: LpcObject): Value | undefined;
}

/** Sweeps over all objects, newest first, to reset those that are due and to offer idle ones a clean-up. */
export class Upkeep {
  /** The number of objects that the last sweep saw. */
  lastSwept = 0;
  private references: Map<Program, number> | undefined;

  constructor(
    private readonly world: World,
    private readonly rules: UpkeepRules,
  ) {}

  sweep(): void {
    const { world, rules } = this;
    const objects = world.objects.all().reverse();
    this.lastSwept = objects.length;
    for (const object of objects) {
      if (object.dead) continue;
      const isIdle = object.willCleanUp && rules.isIdle(object);
      const wasReset = object.nextReset > 0 && object.nextReset <= world.now && rules.resetIsDue(object);
      if (isIdle && !object.dead && (rules.cleansAfterReset || !wasReset)) this.cleanUp(object);
    }
    this.references = undefined;
  }

  /** The argument of `clean_up`, as the program's users were counted at the first call in this sweep. */
  referencesTo(program: Program): number {
    this.references ??= countProgramReferences(this.world);
    return this.references.get(program) ?? 0;
  }

  private cleanUp(object: LpcObject): void {
    if (isZero(this.rules.cleanUp(object))) object.willCleanUp = false;
    if (object.dead) this.references?.set(object.program, this.referencesTo(object.program) - 1);
  }
}

/** For each program in use, the objects that run it plus the programs that inherit it. */
export function countProgramReferences(world: World): Map<Program, number> {
  const counts = new Map<Program, number>();
  const count = (program: Program): void => {
    const before = counts.get(program) ?? 0;
    counts.set(program, before + 1);
    if (before === 0) program.parents.forEach(count);
  };
  for (const { program } of world.objects.all()) count(program);
  return counts;
}

/** A time in the second half of the reset period, which spreads out the resets of objects made together. */
export function scatteredResetTime(now: number, period: number, random: number): number {
  const half = Math.floor(period / 2);
  return now + half + Math.floor(random * half);
}
