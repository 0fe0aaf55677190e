import type { Action } from "../actions/action.ts";
import type { Value } from "../values/value.ts";
import type { Program } from "./program.ts";

/** Every LPC object has this one class, so that compiled code sees one shape. What a call touches lies together. */
export class LpcObject {
  dead = false;
  /** Whether a call can go straight to its program: it is alive, and neither shadows nor is shadowed. */
  plain = true;
  /** Set by each call from outside, for resets and clean-up. */
  usedSinceReset = true;
  lastUsed = 0;
  /** When its next reset is due, in seconds; 0 for never. */
  nextReset = 0;
  willCleanUp = true;

  /** The array in one of its variables that nothing else is known to hold, so that appending need not copy it. */
  unsharedArray: Value[] | undefined = undefined;
  /** Whether a reference to one of its variables was ever made. Its arrays may then be shared at any time. */
  hasLentSlots = false;

  environment: LpcObject | null = null;
  firstInventory: LpcObject | null = null;
  nextInventory: LpcObject | null = null;
  previousInventory: LpcObject | null = null;
  /** Change these two with `objects.shadow` and `objects.unshadow`. */
  shadowedBy: LpcObject | null = null;
  shadowing: LpcObject | null = null;

  commandsEnabled = false;
  /** The commands that it can give. */
  actions: Action[] | null = null;
  light = 0;
  hidden = false;

  uid: string | null = null;
  euid: string | null = null;
  /** Bits that the driver defines. */
  flags = 0;
  /** The driver's own record, for what few objects have. */
  extra: unknown = null;
  /** The name where it is not the load name and clone number. Change it with `objects.rename`. */
  givenName: string | null = null;

  /** Grows with each object, so it gives their order of creation. */
  readonly id: number;
  /** The name that it, or its blueprint, was loaded by. Names have no leading slash. */
  loadName: string;
  /** Negative if it is no clone. */
  cloneNumber: number;
  readonly lightweight: boolean;
  readonly createdAt: number;

  constructor(
    id: number,
    public program: Program,
    /** The variables, in the order of `program.variables`. */
    public slots: Value[],
    loadName: string,
    cloneNumber: number,
    lightweight: boolean,
    createdAt: number,
  ) {
    this.id = id;
    this.loadName = loadName;
    this.cloneNumber = cloneNumber;
    this.lightweight = lightweight;
    this.lastUsed = this.createdAt = createdAt;
  }

  /** `slots`, for code that may keep a value that it reads there. */
  get sharedSlots(): Value[] {
    this.unsharedArray = undefined;
    return this.slots;
  }

  /** `slots`, for a reference to one of them. */
  get lentSlots(): Value[] {
    this.hasLentSlots = true;
    return this.sharedSlots;
  }

  get isClone(): boolean {
    return this.cloneNumber >= 0;
  }

  get name(): string {
    return this.givenName ?? (this.isClone ? `${this.loadName}#${this.cloneNumber}` : this.loadName);
  }

  /** The variables by their LPC names, for a debugger. An assignment to one takes effect. */
  get variables(): Record<string, Value> {
    const named: Record<string, Value> = Object.create(null);
    this.program.variables.forEach(({ declaration: { name }, program }, index) => {
      named[name in named ? `${name} (${program.path})` : name] = this.slots[index];
    });
    return new Proxy(named, {
      set: (_, name: string, value: Value) => {
        const slot = Object.keys(named).indexOf(name);
        if (slot >= 0) named[name] = this.sharedSlots[slot] = value;
        return slot >= 0;
      },
    });
  }
}
