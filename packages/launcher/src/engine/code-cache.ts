import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { restoreUsualFlags } from "@lpcc/node-host/v8-flags";
import { afterStart } from "./after-start.ts";
import { Pack } from "./pack.ts";

/** Saving takes as long as compiling much of the code, so a few changed scripts are not worth it. */
const MISSED_SHARE_WORTH_SAVING = 0.05;

/**
 * Keeps V8's bytecode for a set of scripts in one file. It is saved after the scripts have run, so that it also holds
 * the functions that V8 compiles only at their first call.
 */
export class CodeCache {
  /** Changes with V8's version and flags, and V8 refuses bytecode that was saved under another tag. */
  private readonly tag = cachedDataVersionTag();
  /** Every version starts with this. The rest identifies the script's text, since V8 itself compares only its length. */
  private readonly stamp: string;
  /** By the script's name without its query, so that a new version replaces the old. Undefined once closed. */
  private pack: Pack | undefined;
  private readonly scripts = new Map<string, { version: string; script: Script }>();
  private totalLength = 0;
  private missedLength = 0;

  /** What was saved under another `stamp` is ignored. */
  constructor(file: string, stamp = "") {
    this.stamp = `${this.tag} ${stamp} `;
    this.pack = new Pack(file);
  }

  /** `variable` is that part of the text which its name and the stamp leave open. Only that part is hashed. */
  compile(text: string, name: string, variable = text): Script {
    if (!this.pack || !this.regainFlags()) return new Script(text, { filename: name });
    const [key, query = ""] = name.split("?");
    const version = `${this.stamp}${crc32(variable)} ${query}`;
    const cachedData = this.pack.versionOf(key) === version ? this.pack.piece(key, 0) : undefined;
    const script = new Script(text, { filename: name, cachedData });
    this.scripts.set(key, { version, script });
    this.totalLength += text.length;
    if (!cachedData || script.cachedDataRejected) this.missedLength += text.length;
    return script;
  }

  /** Saves when the process has started up, and gives the memory back. */
  saveAfterStart(): void {
    afterStart(() => this.close());
  }

  close(): void {
    const isWorthSaving = this.missedLength > this.totalLength * MISSED_SHARE_WORTH_SAVING;
    if (this.pack && isWorthSaving && this.regainFlags()) this.save(this.pack);
    this.pack = undefined;
    this.scripts.clear();
  }

  private save(pack: Pack): void {
    const stillValid = pack.names().filter((key) => pack.versionOf(key)?.startsWith(this.stamp));
    try {
      pack.rewrite([...new Set([...stillValid, ...this.scripts.keys()])], (key) => {
        const compiled = this.scripts.get(key);
        return compiled && { version: compiled.version, pieces: [compiled.script.createCachedData()] };
      });
    } catch {
      // A cache only saves time. The next start does the work again.
    }
  }

  /** False if V8's flags differ from those at the start in a way that cannot be undone. */
  private regainFlags(): boolean {
    if (cachedDataVersionTag() !== this.tag) restoreUsualFlags();
    return cachedDataVersionTag() === this.tag;
  }
}
