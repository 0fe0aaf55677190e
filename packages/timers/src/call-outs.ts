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

export interface CallOut extends CallOutRequest, Queued {}

/** Pending call_outs. Times are in whatever unit the driver counts. */
export class CallOuts {
  private readonly queue = new TimerQueue<CallOut>();
  private readonly bySequence = new Map<number, CallOut>();
  private readonly byOwner = new Map<LpcObject, Set<CallOut>>();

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
    const callOut = { owner, target, args, player, due, sequence: this.nextSequence(), position: -1 };
    this.queue.add(callOut);
    this.bySequence.set(callOut.sequence, callOut);
    const siblings = this.byOwner.get(owner);
    if (siblings) siblings.add(callOut);
    else this.byOwner.set(owner, new Set([callOut]));
    return callOut;
  }

  /** Of the owner's call_outs that match, the one that is due first. */
  find(owner: LpcObject, matches: (callOut: CallOut) => boolean): CallOut | undefined {
    const callOuts = this.byOwner.get(owner);
    if (!callOuts?.size) return undefined;
    let first: CallOut | undefined;
    for (const callOut of callOuts) {
      if (matches(callOut) && (!first || compareQueued(callOut, first) < 0)) first = callOut;
    }
    return first;
  }

  /** Of the owner's call_outs that match, the one that was made last. */
  findNewest(owner: LpcObject, matches: (callOut: CallOut) => boolean): CallOut | undefined {
    const callOuts = this.byOwner.get(owner);
    if (!callOuts?.size) return undefined;
    let newest: CallOut | undefined;
    for (const callOut of callOuts) if (matches(callOut)) newest = callOut;
    return newest;
  }

  withSequence(sequence: number): CallOut | undefined {
    return this.bySequence.get(sequence);
  }

  remove(callOut: CallOut): void {
    this.queue.remove(callOut);
    this.bySequence.delete(callOut.sequence);
    const { owner } = callOut;
    const siblings = this.byOwner.get(owner);
    siblings?.delete(callOut);
    // Most owners get another call_out, so the set stays for as long as a destruct will remove it.
    if ((owner.dead || owner.lightweight) && siblings?.size === 0) this.byOwner.delete(owner);
  }

  removeAllOf(owner: LpcObject): void {
    const callOuts = this.byOwner.get(owner);
    if (!callOuts) return;
    for (const callOut of callOuts) this.remove(callOut);
    this.byOwner.delete(owner);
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
}

export function sequenceFrom(first: number): () => number {
  let next = first;
  return () => next++;
}
