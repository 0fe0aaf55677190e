import type { Argument, Closure, LpcObject, World } from "@lpcc/runtime";
import { compareQueued, type Queued, TimerQueue } from "./queue.ts";

export interface CallOutRequest {
  /** The object that it runs in. The call_out dies with it. */
  readonly owner: LpcObject;
  readonly target: string | Closure;
  readonly args: readonly Argument[];
  /** `this_player()` when it was made. */
  readonly player: LpcObject | null;
}

/** It is a class for the same reason as `Action`. */
export class CallOut implements CallOutRequest, Queued {
  position = -1;
  /** `older` and `newer` are its neighbours among the call_outs of its owner. */
  newer: CallOut | undefined = undefined;

  constructor(
    readonly owner: LpcObject,
    readonly target: string | Closure,
    readonly args: readonly Argument[],
    readonly player: LpcObject | null,
    readonly due: number,
    readonly sequence: number,
    public older: CallOut | undefined,
  ) {}
}

/** Pending call_outs. Times are in whatever unit the driver counts. */
export class CallOuts {
  private readonly queue = new TimerQueue<CallOut>();
  /** It is made at its first use, since most mudlibs know their call_outs only by name. */
  private bySequence: Map<number, CallOut> | undefined;
  private readonly newestByOwner = new Map<LpcObject, CallOut | undefined>();

  /** Lists that share `nextSequence` never give two call_outs the same sequence number. */
  constructor(
    world: World,
    private readonly nextSequence: () => number,
  ) {
    world.onDestruct((object) => this.removeAllOf(object));
  }

  get size(): number {
    return this.queue.size;
  }

  get first(): CallOut | undefined {
    return this.queue.first;
  }

  add({ owner, target, args, player }: CallOutRequest, due: number): CallOut {
    const older = this.newestByOwner.get(owner);
    const sequence = this.nextSequence();
    const callOut = new CallOut(owner, target, args, player, due, sequence, older);
    this.queue.add(callOut);
    this.bySequence?.set(sequence, callOut);
    this.newestByOwner.set(owner, callOut);
    if (older) older.newer = callOut;
    return callOut;
  }

  has(callOut: CallOut): boolean {
    return this.queue.has(callOut);
  }

  /** Of the owner's call_outs that match, the one that is due first. */
  find(owner: LpcObject, matches: (callOut: CallOut) => boolean): CallOut | undefined {
    let first: CallOut | undefined;
    for (let callOut = this.newestOf(owner); callOut; callOut = callOut.older) {
      if (matches(callOut) && (!first || compareQueued(callOut, first) < 0)) first = callOut;
    }
    return first;
  }

  /** Of the owner's call_outs of a function, the one that was made last. */
  findNewest(owner: LpcObject, name: string): CallOut | undefined {
    let callOut = this.newestOf(owner);
    while (callOut && callOut.target !== name) callOut = callOut.older;
    return callOut;
  }

  withSequence(sequence: number): CallOut | undefined {
    this.bySequence ??= new Map(this.inOrder().map((callOut) => [callOut.sequence, callOut]));
    return this.bySequence.get(sequence);
  }

  remove(callOut: CallOut): void {
    if (!this.has(callOut)) return;
    this.queue.remove(callOut);
    this.bySequence?.delete(callOut.sequence);
    const { owner, older, newer } = callOut;
    callOut.older = callOut.newer = undefined;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    // Most owners get another call_out, so the entry stays for as long as a destruct will remove it.
    else if (older || !(owner.dead || owner.lightweight)) this.newestByOwner.set(owner, older);
    else this.newestByOwner.delete(owner);
  }

  removeAllOf(owner: LpcObject): void {
    if (this.newestByOwner.size === 0 || !this.newestByOwner.has(owner)) return;
    for (let callOut = this.newestOf(owner); callOut; callOut = this.newestOf(owner)) this.remove(callOut);
    this.newestByOwner.delete(owner);
  }

  /** Removes and gives the first call_out, if it is due. */
  takeDue(now: number): CallOut | undefined {
    const { first } = this.queue;
    if (!first || first.due > now) return undefined;
    this.remove(first);
    return first;
  }

  inOrder(): CallOut[] {
    return this.queue.inOrder();
  }

  private newestOf(owner: LpcObject): CallOut | undefined {
    return this.size === 0 ? undefined : this.newestByOwner.get(owner);
  }
}

export function sequenceFrom(first: number): () => number {
  let next = first;
  return () => next++;
}
