import type { LpcObject } from "../objects/object.ts";

/** How a frame was entered. */
export enum Origin {
  /** An apply that reaches every function that the driver may call. */
  driver = 0,
  callOther = 1,
  simulEfun = 2,
  /** A call_out or an input_to. */
  internal = 3,
  /** An efun's callback by name. */
  efun = 4,
  /** A closure to a function or a variable. */
  functionClosure = 5,
  inlineClosure = 6,
  /** A closure to an efun or an operator, or a lambda. */
  nativeClosure = 7,
  coroutine = 8,
}

const ORIGIN_MASK = 15;
/** No compiled function runs in this frame, so it owns none of V8's call sites. */
export const NATIVE = 16;
const DISGUISED = 32;
const UNGUARDED = 64;

/** One crossing of an object boundary. Calls within an object have none. */
export class Frame {
  /** `this_object()`. */
  object: LpcObject | null = null;
  /** An `Origin` and flags, in one field so that a call sets them all with one store. */
  state = 0;
  /** The depth of the frame's first function. */
  depth = 0;
  undisguised: LpcObject | null = null;

  get origin(): Origin {
    return (this.state & ORIGIN_MASK) as Origin;
  }

  get isNative(): boolean {
    return (this.state & NATIVE) !== 0;
  }

  /** The object whose code runs, whatever `set_this_object` has done. */
  get realObject(): LpcObject | null {
    return this.state & DISGUISED ? this.undisguised : this.object;
  }
}

/** Frames are reused, and an error does not pop them: whoever catches it unwinds. */
export class CallStack {
  /** `frames[1..top]` are live. Frame 0 is the driver's, and has no object. */
  frames: Frame[] = [new Frame()];
  top = 0;

  get frame(): Frame {
    return this.frames[this.top];
  }

  get current(): LpcObject | null {
    return this.frames[this.top].object;
  }

  /** `previous_object(level)`, which may be dead. */
  previous(level = 0): LpcObject | null {
    return level >= 0 && level < this.top ? this.frames[this.top - level - 1].object : null;
  }

  /** Every previous object, nearest first. */
  callers(): LpcObject[] {
    return this.objectsDownTo(this.top - 1, 1);
  }

  /**
   * The callers that stack-based security must check: those back to the nearest caller of `unguarded`. Without one,
   * the player whose input began the execution counts too, though the driver calls an action with no frame of theirs.
   */
  guardedCallers(typist: LpcObject | null): LpcObject[] {
    let bottom = this.top;
    while (bottom > 1 && !(this.frames[bottom].state & UNGUARDED)) bottom--;
    const callers = this.objectsDownTo(this.top - 1, bottom);
    const isMarked = (this.frames[bottom].state & UNGUARDED) !== 0;
    return isMarked || !typist || typist.dead || callers.includes(typist) ? callers : [...callers, typist];
  }

  /** Runs `work` with the mark of `unguarded` on a frame of the current object, so that the mark ends with it. */
  unguarded<Result>(depth: number, work: () => Result): Result {
    this.push(this.frame.realObject, Origin.efun | NATIVE | UNGUARDED, depth + 1);
    const result = work();
    this.top--;
    return result;
  }

  /** Runs `work` as if `object` had called an efun, so that it is the one whose rights count. */
  onBehalfOf<Result>(object: LpcObject | null, depth: number, work: () => Result): Result {
    this.push(object, Origin.driver | NATIVE, depth + 1);
    const result = work();
    this.top--;
    return result;
  }

  push(object: LpcObject | null, state: number, depth: number): void {
    const top = ++this.top;
    if (top === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[top];
    frame.object = object;
    frame.state = state;
    frame.depth = depth;
  }

  /** `set_this_object`: it lasts until the frame ends. */
  disguise(object: LpcObject | null): void {
    const { frame } = this;
    frame.undisguised = frame.realObject;
    frame.object = object;
    frame.state |= DISGUISED;
  }

  /** Records that JavaScript has left the frames above `top`, and is back in a function at `depth`. */
  markUnwound(top: number, depth: number): void {
    for (let index = top + 1; index <= this.top; index++) {
      this.frames[index].state |= NATIVE;
      this.frames[index].depth = depth + 1;
    }
  }

  unwindTo(top: number, object: LpcObject | null): void {
    this.top = top;
    this.frames[top].object = object;
  }

  private objectsDownTo(from: number, bottom: number): LpcObject[] {
    const objects: LpcObject[] = [];
    for (let index = from; index >= bottom; index--) {
      const { object } = this.frames[index];
      if (object !== null) objects.push(object);
    }
    return objects;
  }
}
