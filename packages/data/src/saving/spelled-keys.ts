import type { KeyTable } from "@lpcc/runtime";

/** A key has its length in bytes and then its words. */
export const ENTRY_SIZE = 5;
export const MOST_KEY_BYTES = 4 * (ENTRY_SIZE - 1);
/** It fits with its quotes, and both drivers write it as it is. */
const SHORT_AND_PLAIN = /^[ !#-[\]-~]{0,14}$/;

const NONE: readonly number[] = [];

/**
 * By slot, the bytes of a table's keys, with a length of 0 for a key that has none here. Most strings of a save are
 * keys, and the same ones each time. Only the small tables that mappings share are worth the memory.
 */
export function spelledKeysOf(table: KeyTable): readonly number[] {
  const entries = table.spelledKeys;
  return entries !== null && entries.length === ENTRY_SIZE * table.keys.length ? entries : spellNewKeys(table);
}

function spellNewKeys(table: KeyTable): readonly number[] {
  if (!table.cached) return NONE;
  table.spelledKeys ??= [];
  const { keys, spelledKeys: entries } = table;
  while (entries.length < ENTRY_SIZE * keys.length) entries.push(...entryOf(`${keys[entries.length / ENTRY_SIZE]}`));
  return entries;
}

function entryOf(key: string): number[] {
  const quoted = SHORT_AND_PLAIN.test(key) ? `"${key}"` : "";
  const entry = [quoted.length, 0, 0, 0, 0];
  for (let index = 0; index < quoted.length; index++) {
    entry[1 + (index >> 2)] |= quoted.charCodeAt(index) << (8 * (index & 3));
  }
  return entry;
}
