import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { restoreUsualFlags } from "@lpcc/node-host/v8-flags";
import { afterStart } from "./after-start.ts";
import { readCacheFile, writeCacheFile } from "./cache-file.ts";

/** Saving takes as long as compiling much of the code, so a few changed scripts are not worth it. */
const MISSED_SHARE_WORTH_SAVING = 0.05;

interface Entry {
  /** Identifies the script's text. V8 itself compares only the length. */
  readonly version: string;
  readonly bytecode: Uint8Array;
}

/**
 * Keeps V8's bytecode for a set of scripts in one file. It is saved after the scripts have run, so that it also holds
 * the functions that V8 compiles only at their first call.
 */
export class CodeCache {
  private readonly file: string;
  private readonly stamp: string;
  /** Changes with V8's version and flags, and V8 refuses bytecode that was saved under another tag. */
  private readonly tag = cachedDataVersionTag();
  /** By the script's name without its query, so that a new version replaces the old. Undefined once closed. */
  private entries: Map<string, Entry> | undefined;
  private readonly scripts = new Map<string, { version: string; script: Script }>();
  private totalLength = 0;
  private missedLength = 0;

  /** A file that was saved under another `stamp` is ignored. */
  constructor(file: string, stamp = "") {
    this.file = file;
    this.stamp = `${this.tag} ${stamp}`;
    this.entries = readCacheFile(file, this.stamp) ?? new Map();
  }

  /** `variable` is that part of the text which its name and the stamp leave open. Only that part is hashed. */
  compile(text: string, name: string, variable = text): Script {
    if (!this.entries || !this.regainFlags()) return new Script(text, { filename: name });
    const [key] = name.split("?");
    const version = `${crc32(variable)} ${name}`;
    const entry = this.entries.get(key);
    const cachedData = entry?.version === version ? entry.bytecode : undefined;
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
    const { entries, scripts } = this;
    const isWorthSaving = this.missedLength > this.totalLength * MISSED_SHARE_WORTH_SAVING;
    if (entries && isWorthSaving && this.regainFlags()) {
      for (const [key, { version, script }] of scripts)
        entries.set(key, { version, bytecode: script.createCachedData() });
      writeCacheFile(this.file, this.stamp, entries);
    }
    this.entries = undefined;
    scripts.clear();
  }

  /** False if V8's flags differ from those at the start in a way that cannot be undone. */
  private regainFlags(): boolean {
    if (cachedDataVersionTag() !== this.tag) restoreUsualFlags();
    return cachedDataVersionTag() === this.tag;
  }
}
