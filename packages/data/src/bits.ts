// A bit string holds six bits in each character, lowest first, counted up from the space.
import { fail } from "@lpcc/runtime";

export const BITS_PER_CHARACTER = 6;
export const ALL_SIX_BITS = 0x3f;
const SPACE = 0x20;

/** The six bits at a character index; 0 past the end. */
export function groupAt(bits: string, index: number): number {
  return index < bits.length ? bits.charCodeAt(index) - SPACE : 0;
}

export function characterOfGroup(group: number): string {
  return String.fromCharCode(group + SPACE);
}

export function isGroup(group: number): boolean {
  return group >= 0 && group <= ALL_SIX_BITS;
}

export function testBit(bits: string, position: number): boolean {
  return ((groupAt(bits, Math.floor(position / BITS_PER_CHARACTER)) >> (position % BITS_PER_CHARACTER)) & 1) === 1;
}

/** Setting a bit lengthens the string as needed; clearing one never does. */
export function changeBit(efun: "set_bit" | "clear_bit", bits: string, position: number): string {
  const index = Math.floor(position / BITS_PER_CHARACTER);
  if (efun === "clear_bit" && index >= bits.length) return bits;
  const group = groupAt(bits, index);
  if (!isGroup(group)) fail(`Illegal bit pattern in ${efun} character ${index}`);
  const mask = 1 << (position % BITS_PER_CHARACTER);
  const changed = characterOfGroup(efun === "set_bit" ? group | mask : group & ~mask);
  return bits.slice(0, index).padEnd(index) + changed + bits.slice(index + 1);
}

/** The first position from `start` on whose bit is `wanted`, or -1. */
export function findBit(bits: string, start: number, wanted: boolean): number {
  for (let position = Math.max(start, 0); position < bits.length * BITS_PER_CHARACTER; position++) {
    if (testBit(bits, position) === wanted) return position;
  }
  return -1;
}
