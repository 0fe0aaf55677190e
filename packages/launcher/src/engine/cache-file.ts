import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";

const CHECKSUM_BYTES = 4;

/** Gives what `writeCacheFile` wrote under the same stamp. Undefined if the file is missing, stale or damaged. */
export function readCacheFile<Content>(file: string, stamp: string): Content | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_BYTES);
    if (bytes.readUInt32LE() !== crc32(body)) return undefined;
    const saved: { stamp: string; content: Content } = deserialize(body);
    return saved.stamp === stamp ? saved.content : undefined;
  } catch {
    return undefined;
  }
}

/** A cache only saves time, so a file that cannot be written is no error. */
export function writeCacheFile(file: string, stamp: string, content: unknown): void {
  const body = serialize({ stamp, content });
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(body));
  try {
    makeFolder(dirname(file));
    writeFileSync(file, checksum);
    appendFileSync(file, body);
  } catch {
    // The next start does the work again.
  }
}

/** Node's own recursive mkdir never returns where a file system refuses new folders as "missing", as /proc does. */
export function makeFolder(folder: string): void {
  if (existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}
