import { NATIVE, Origin } from "../calls/stack.ts";
import type { World } from "../core/world.ts";
import type { Value } from "../values/value.ts";
import { LpcObject } from "./object.ts";
import type { Program } from "./program.ts";

const DEAD_BATCH = 64;
const NO_SLOTS: Value[] = [];

function isListedClone(object: LpcObject): boolean {
  return !object.dead && object.givenName === null && object.isClone;
}

/** Creates, names, finds and removes objects. It runs no `create` and asks no master. */
export class ObjectTable {
  readonly destructListeners: ((object: LpcObject) => void)[] = [];
  /** The number that the next clone gets. */
  nextCloneNumber = 0;
  private nextId = 0;
  private readonly named = new Map<string, LpcObject>();
  /** Clones in the order of their numbers, so that cloning neither builds a name nor hashes. Some have left the table. */
  private clones: LpcObject[] = [];
  private cloneNumbers: number[] = [];
  private cloneCount = 0;
  private newlyDead: LpcObject[] = [];

  constructor(private readonly world: World) {}

  get size(): number {
    return this.named.size + this.cloneCount;
  }

  /** The new object's variables are unset until `initialize`. */
  create(program: Program, name: string): LpcObject {
    const object = this.allocate(program, name, -1, false);
    program.blueprintId = object.id;
    this.named.set(name, object);
    return object;
  }

  clone(program: Program, loadName: string): LpcObject {
    const object = this.allocate(program, loadName, this.nextCloneNumber++, false);
    this.clones.push(object);
    this.cloneNumbers.push(object.cloneNumber);
    this.cloneCount++;
    return object;
  }

  /** A lightweight object is in no table, and lives as long as something refers to it. */
  createLightweight(program: Program, loadName: string): LpcObject {
    return this.allocate(program, loadName, -1, true);
  }

  /** Runs the initialisers of its variables, those of the parents first. */
  initialize(object: LpcObject): void {
    const { initializers } = object.program;
    if (initializers.length === 0) return;
    const { world } = this;
    const { stack, depth } = world;
    stack.push(object, Origin.driver, depth + 1);
    for (let index = 0; index < initializers.length; index++) initializers[index].code(object, depth + 1);
    stack.top--;
    world.depth = depth;
  }

  /** By exact name: no leading slash and no extension. */
  find(name: string): LpcObject | undefined {
    const object = this.named.get(name);
    if (object || !name.includes("#")) return object;
    const clone = this.cloneNumbered(Number(name.slice(name.lastIndexOf("#") + 1)));
    return clone?.name === name ? clone : undefined;
  }

  /** Oldest first. */
  all(): LpcObject[] {
    return [...this.named.values(), ...this.clones.filter(isListedClone)].sort((a, b) => a.id - b.id);
  }

  /** The caller has made sure that the name is free. */
  rename(object: LpcObject, name: string): void {
    this.unlist(object);
    object.givenName = name;
    this.named.set(name, object);
  }

  /** The last step of `destruct`. The object's code may still be running, so its variables stay for now. */
  remove(object: LpcObject): void {
    if (object.dead) return;
    for (const listener of this.destructListeners) listener(object);
    this.unshadow(object);
    this.unlist(object);
    object.dead = true;
    object.plain = false;
    if (this.newlyDead.push(object) >= DEAD_BATCH + this.world.stack.top) this.releaseDead();
  }

  /** Dead objects stay reachable from wherever they were stored, so they must not keep anything else alive. */
  releaseDead(): void {
    if (this.newlyDead.length === 0) return;
    const { stack } = this.world;
    const running = stack.frames.slice(1, stack.top + 1).map((frame) => frame.realObject);
    const kept: LpcObject[] = [];
    for (const object of this.newlyDead) {
      if (running.includes(object) || object === stack.current) kept.push(object);
      else object.slots = NO_SLOTS;
      object.unsharedArray = undefined;
    }
    this.newlyDead = kept;
  }

  /** Puts `shadow` in front of the outermost shadow of `victim`, and returns that one. */
  shadow(shadow: LpcObject, victim: LpcObject): LpcObject {
    let outermost = victim;
    while (outermost.shadowedBy) outermost = outermost.shadowedBy;
    outermost.shadowedBy = shadow;
    shadow.shadowing = outermost;
    outermost.plain = shadow.plain = false;
    return outermost;
  }

  /** Takes an object out of its chain of shadows, and joins its neighbours. */
  unshadow(object: LpcObject): void {
    const { shadowing, shadowedBy } = object;
    if (!shadowing && !shadowedBy) return;
    if (shadowing) shadowing.shadowedBy = shadowedBy;
    if (shadowedBy) shadowedBy.shadowing = shadowing;
    object.shadowing = object.shadowedBy = null;
    for (const link of [object, shadowing, shadowedBy]) {
      if (link) link.plain = !link.dead && !link.shadowing && !link.shadowedBy;
    }
  }

  /** Gives an object one of the programs that it inherits, with that program's variables. Call it between executions. */
  replaceProgram(object: LpcObject, replacement: Program): void {
    const kept = object.program.slotsOfInherited(replacement);
    const { slots } = object;
    object.slots = replacement.newSlots();
    kept.forEach((slot, index) => {
      object.slots[index] = slots[slot];
    });
    object.program = replacement;
  }

  /** Runs driver code as `object`, so that what it calls has `object` as its previous object. */
  runAs<Result>(object: LpcObject | null, work: () => Result): Result {
    const { stack, depth } = this.world;
    stack.push(object, Origin.driver | NATIVE, depth + 1);
    const result = work();
    stack.top--;
    return result;
  }

  private allocate(program: Program, loadName: string, cloneNumber: number, lightweight: boolean): LpcObject {
    return new LpcObject(
      this.nextId++,
      program,
      program.newSlots(),
      loadName,
      cloneNumber,
      lightweight,
      this.world.now,
    );
  }

  private unlist(object: LpcObject): void {
    if (isListedClone(object)) this.cloneCount--;
    else if (this.named.get(object.name) === object) this.named.delete(object.name);
    if (this.clones.length < 2 * this.cloneCount + DEAD_BATCH) return;
    this.clones = this.clones.filter((clone) => clone !== object && isListedClone(clone));
    this.cloneNumbers = this.clones.map(({ cloneNumber }) => cloneNumber);
  }

  private cloneNumbered(number: number): LpcObject | undefined {
    const { cloneNumbers } = this;
    let low = 0;
    for (let high = cloneNumbers.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (cloneNumbers[middle] < number) low = middle + 1;
      else high = middle;
    }
    return cloneNumbers[low] === number && isListedClone(this.clones[low]) ? this.clones[low] : undefined;
  }
}
