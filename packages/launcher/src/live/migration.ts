import { type Driver, fail, type LpcObject, type Method, type Program } from "@lpcc/runtime";
import { ClosureMover } from "./closures.ts";
import { declaresSameVariables, keepsLayout, originsOfVariables } from "./variables.ts";

/** How the objects of one program move to its successor. */
interface Move {
  /** Undefined if every variable stays in its slot. */
  readonly origins: readonly number[] | undefined;
  /** Those of the programs that have gained a variable. */
  readonly initializers: readonly Method[];
}

/** Moves objects to new versions of their programs, with their variables. */
export class Migration {
  private readonly edited = new WeakSet<Program>();

  constructor(private readonly driver: Driver) {
    const { world } = driver;
    const closures = new ClosureMover(world);
    world.closures.followEdit = (closure) => this.edited.has(closure.target.program) && closures.move(closure);
    // A suspended function holds the slot numbers of the program that it began in.
    world.coroutines.checkAfterEdit = ({ program, object }) => {
      if (program === object.program || !this.edited.has(object.program)) return;
      if (keepsLayout(program, originsOfVariables(program, object.program))) return;
      fail(`A coroutine of /${object.name} cannot go on, because an edit has changed the object's variables.`);
    };
  }

  /** Gives the objects that have moved. All have their new code before any initialiser runs. */
  move(successors: ReadonlyMap<Program, Program>): LpcObject[] {
    const { world, liveEdits } = this.driver;
    for (const [old, next] of successors) {
      this.edited.add(next);
      if (old.blueprintId < next.blueprintId) continue;
      next.blueprintId = old.blueprintId;
      next.extra = old.extra;
    }
    const planned = new Map<Program, Move>();
    const moved = new Map<LpcObject, Move>();
    for (const object of world.objects.all()) {
      const next = successors.get(object.program);
      if (!next) continue;
      const move = planned.get(object.program) ?? planMove(object.program, next);
      planned.set(object.program, move);
      moved.set(object, move);
      const { slots } = object;
      if (move.origins) object.slots = next.newSlots();
      for (const [slot, origin] of move.origins?.entries() ?? []) if (origin >= 0) object.slots[slot] = slots[origin];
      object.program = next;
      liveEdits.noteNewProgram?.(object);
    }
    for (const [object, move] of moved) if (move.initializers.length > 0) this.initializeNewVariables(object, move);
    return [...moved.keys()];
  }

  /** A program has one initialiser for all its variables, so those that it had before get their values back. */
  private initializeNewVariables(object: LpcObject, { origins = [], initializers }: Move): void {
    const { world } = this.driver;
    for (const initializer of initializers) {
      if (object.dead) return;
      const before = object.sharedSlots.slice();
      const kept = initializer.part?.slots.filter((slot) => origins[slot] >= 0) ?? [];
      // A slot may hold a reference, through which the initialiser would overwrite the value.
      const unset = object.program.newSlots();
      for (const slot of kept) object.slots[slot] = unset[slot];
      world.execute(() => world.calls.invoke(object, initializer, []));
      if (!object.dead) for (const slot of kept) object.sharedSlots[slot] = before[slot];
    }
  }
}

function planMove(old: Program, next: Program): Move {
  // Most edits leave the variables alone. The new program is then linked only when one of its objects is next called.
  if (declaresSameVariables(old, next)) return { origins: undefined, initializers: [] };
  const origins = originsOfVariables(old, next);
  const initializers = next.initializers.filter(({ part }) => part?.slots.some((slot) => origins[slot] < 0));
  return { origins: keepsLayout(old, origins) ? undefined : origins, initializers };
}
