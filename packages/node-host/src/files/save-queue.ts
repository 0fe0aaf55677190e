import { basename } from "node:path";
import { toHostError } from "../system-errors.ts";
import type { AtomicWriter } from "./atomic-writer.ts";
import {
  overwriteTemporary,
  type Replacement,
  removeTemporary,
  syncInBackground,
  syncNow,
  temporaryFor,
  writeTemporary,
} from "./durable-steps.ts";
import { checksumOf, isWorthFinishing, SaveJournal, type WaitingSave } from "./save-journal.ts";
import { orUndefined } from "./system-files.ts";

/** Saving may hold up the game this long in each period. Further saves are synced in the background. */
const BUDGET_MS = 25;
const PERIOD_MS = 1000;

/**
 * Keeps a busy game from waiting for the disk. A save beyond the budget stays in its temporary file, which is synced
 * in the background and renamed after that. Until then the owner must read that file in place of the target, and call
 * `finish` before it does anything else to the target.
 *
 * A file is known by its identity, so that all the paths that reach it find its save.
 */
export class SaveQueue {
  /** The newest save of each file. */
  private readonly waiting = new Map<string, WaitingSave>();
  /** The save before the newest. Writing the next one over it takes a fifth of the time of making a file. */
  private readonly spares = new Map<string, WaitingSave>();
  /** The name of each target, by the name of its temporary file. */
  private readonly targetNames = new Map<string, string>();
  /** It is put in place even if a newer save follows, or a file that is saved all the time would never be. */
  private beingSynced: { readonly identity: string; readonly save: WaitingSave } | undefined;
  private latest = "";
  private readonly journal: SaveJournal;
  private count = 0;
  private periodStart = Number.NEGATIVE_INFINITY;
  private spentInPeriod = 0;
  private timer: NodeJS.Timeout | undefined;
  private draining: Promise<void> = Promise.resolve();

  /** Finishes the saves that were waiting when an earlier process was killed. */
  constructor(
    root: string,
    private readonly writer: AtomicWriter,
    private readonly log: (message: string) => void,
  ) {
    this.journal = new SaveJournal(root);
    for (const save of this.journal.read()) {
      try {
        if (isWorthFinishing(save)) this.putInPlaceNow(save);
        else removeTemporary(save.temporary);
      } catch (error) {
        this.report(save, error);
      }
    }
    this.journal.keepOnly([]);
  }

  get size(): number {
    return this.waiting.size;
  }

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** Whether a save of this file is waiting. */
  holds(identity: string): boolean {
    return !this.isEmpty && this.waiting.has(identity);
  }

  replace(identity: string, replacement: Replacement): void {
    const { target, data, mode } = replacement;
    this.finishUnlessFor(identity, target);
    const start = performance.now();
    if (!this.hasBudget(start) && this.enqueue(identity, replacement)) return;
    this.discardSpare(identity);
    this.writer.replace(target, data, mode);
    this.forget(identity);
    this.spentInPeriod += performance.now() - start;
  }

  /** The file that holds what was last saved to `target`. */
  newestOf(identity: string, target: string): string {
    this.finishUnlessFor(identity, target);
    return this.waiting.get(identity)?.temporary ?? target;
  }

  /** The names in a folder, with each waiting save under the name of its target. */
  listed(names: string[]): string[] {
    return this.isEmpty ? names : [...new Set(names.map((name) => this.targetNames.get(name) ?? name))];
  }

  /** Waits for the disk, if this file has a save waiting. Without an identity, it is the file that was queued last. */
  finish(identity = this.latest): void {
    const save = this.waiting.get(identity);
    if (!save) return;
    this.discardSpare(identity);
    this.putInPlaceNow(save);
    this.forget(identity);
  }

  finishAll(): void {
    for (const identity of this.waiting.keys()) this.finish(identity);
  }

  /** Resolves when every save so far has replaced its target, or has been logged as failed. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.draining = this.draining.then(async () => {
      for (const identity of [...this.waiting.keys()]) await this.finishInBackground(identity);
      // On a full disk the longer journal stays, which does no harm.
      orUndefined(() => this.journal.keepOnly([...this.spares.values(), ...this.waiting.values()]));
    });
    return this.draining;
  }

  private hasBudget(now: number): boolean {
    if (now - this.periodStart >= PERIOD_MS) {
      this.periodStart = now;
      this.spentInPeriod = 0;
    }
    return this.spentInPeriod < BUDGET_MS;
  }

  /** False if the journal cannot be written, as in a root folder that is read-only. */
  private enqueue(identity: string, replacement: Replacement): boolean {
    const { target, data } = replacement;
    const spare = this.spares.get(identity);
    const temporary = spare?.temporary ?? temporaryFor(target, `.${++this.count}`);
    const save = { target, temporary, checksum: checksumOf(data) };
    try {
      this.journal.add(save);
    } catch {
      return false;
    }
    this.timer ??= setTimeout(() => this.flush());
    this.spares.delete(identity);
    if (!spare || !overwriteTemporary(temporary, data)) writeTemporary(temporary, replacement);
    const older = this.waiting.get(identity);
    if (older && older !== this.beingSynced?.save) this.spares.set(identity, older);
    this.waiting.set(identity, save);
    if (!spare) this.targetNames.set(basename(temporary), basename(target));
    this.latest = identity;
    return true;
  }

  /** Two paths of one identity may be two files, such as `Ann.o` and `ann.o`. Only the disk can tell. */
  private finishUnlessFor(identity: string, target: string): void {
    if (this.waiting.get(identity)?.target !== target) this.finish(identity);
  }

  private putInPlaceNow({ temporary, target }: WaitingSave): void {
    syncNow(temporary);
    this.writer.putInPlace(temporary, target);
  }

  /** A save that fails stays in the queue, where the game reads it and the next flush tries again. */
  private async finishInBackground(identity: string): Promise<void> {
    const save = this.waiting.get(identity);
    if (!save) return;
    this.beingSynced = { identity, save };
    try {
      await syncInBackground(save.temporary);
      if (!this.beingSynced) return;
      this.discardSpare(identity);
      this.writer.putInPlace(save.temporary, save.target);
      if (this.waiting.get(identity) === save) this.waiting.delete(identity);
    } catch (error) {
      if (this.beingSynced) this.report(save, error);
    } finally {
      if (this.waiting.get(identity) !== save) this.discard(save);
      this.beingSynced = undefined;
    }
  }

  /** The target is now as new as any save of it that was waiting. */
  private forget(identity: string): void {
    const save = this.waiting.get(identity);
    if (!save) return;
    this.waiting.delete(identity);
    this.discard(save);
    if (this.beingSynced?.identity !== identity) return;
    this.discard(this.beingSynced.save);
    this.beingSynced = undefined;
  }

  /** This comes before the target is replaced, or after a kill the next start might take the spare for newer. */
  private discardSpare(identity: string): void {
    const spare = this.spares.get(identity);
    if (spare) this.discard(spare);
    this.spares.delete(identity);
  }

  private discard({ temporary }: WaitingSave): void {
    this.targetNames.delete(basename(temporary));
    removeTemporary(temporary);
  }

  private report({ target, temporary }: WaitingSave, error: unknown): void {
    this.log(`Could not put the save ${temporary} in the place of ${target}: ${toHostError(error).message}.`);
  }
}
