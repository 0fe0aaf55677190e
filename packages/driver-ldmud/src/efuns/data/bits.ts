import {
  ALL_SIX_BITS,
  BITS_PER_CHARACTER,
  changeBit,
  characterOfGroup,
  chargeForTakingApart,
  findBit,
  groupAt,
  isGroup,
  testBit,
} from "@lpcc/data";
import { fail } from "@lpcc/runtime";
import type { Efuns, Uses } from "../types.ts";

const MOST_BITS = 6144;

function checkPosition(efun: string, position: number, most = MOST_BITS): number {
  if (position < 0) fail(`${efun}: negative bit number: ${position}`);
  return position > most ? fail(`${efun}: too big bit number: ${position}`) : position;
}

function groupsOf({ world }: Uses<"world">, efun: string, bits: string): number[] {
  chargeForTakingApart(world, bits.length);
  return Array.from({ length: bits.length }, (_, index) => {
    const group = groupAt(bits, index);
    return isGroup(group) ? group : fail(`Illegal bit pattern in ${efun}() character ${bits.charCodeAt(index)}`);
  });
}

function bitsOf(groupCount: number, groupOf: (index: number) => number): string {
  return Array.from({ length: groupCount }, (_, index) => characterOfGroup(groupOf(index))).join("");
}

function combining(efun: string, lengthOf: typeof Math.min, combine: (left: number, right: number) => number) {
  return (parts: Uses<"world">, left: string, right: string): string => {
    const [first, second] = [left, right].map((bits) => groupsOf(parts, efun, bits));
    return bitsOf(lengthOf(first.length, second.length), (index) => combine(first[index] ?? 0, second[index] ?? 0));
  };
}

function lastBit(parts: Uses<"world">, efun: string, bits: string): number {
  const groups = groupsOf(parts, efun, bits);
  const index = groups.findLastIndex((group) => group !== 0);
  return index < 0 ? -1 : index * BITS_PER_CHARACTER + 31 - Math.clz32(groups[index]);
}

/** A negative index counts back from just after the highest bit that is set. */
function resolveStart(position: number, index: number, length: number): number {
  if (index + length < 0) {
    fail(`Bad argument ${position} to copy_bits(): Index ${index} is out of range (last bit: ${length}).`);
  }
  return index < 0 ? index + length : index;
}

export const bitEfuns = {
  set_bit: (_, bits, position) => changeBit("set_bit", bits, checkPosition("set_bit", position)),

  clear_bit: (_, bits, position) => changeBit("clear_bit", bits, checkPosition("clear_bit", position)),

  test_bit: (_, bits, position) => Number(testBit(bits, checkPosition("test_bit", position, Number.POSITIVE_INFINITY))),

  next_bit(parts, bits, after, findsClear) {
    groupsOf(parts, "next_bit", bits);
    return findBit(bits, after + 1, findsClear === 0);
  },

  last_bit: (parts, bits) => lastBit(parts, "last_bit", bits),

  count_bits: (parts, bits) =>
    groupsOf(parts, "count_bits", bits).reduce(
      (count, group) => count + group.toString(2).replaceAll("0", "").length,
      0,
    ),

  and_bits: combining("and_bits", Math.min, (left, right) => left & right),

  or_bits: combining("or_bits", Math.max, (left, right) => left | right),

  xor_bits: combining("xor_bits", Math.max, (left, right) => left ^ right),

  invert_bits({ world }, bits) {
    chargeForTakingApart(world, bits.length);
    return bitsOf(bits.length, (index) => ~groupAt(bits, index) & ALL_SIX_BITS);
  },

  copy_bits(parts, source, destination, sourceIndex = 0, destinationIndex = 0, signedCount) {
    const [sourceLength, destinationLength] = [source, destination].map(
      (bits) => lastBit(parts, "copy_bits", bits) + 1,
    );
    // A negative count copies the bits before the index.
    const from = resolveStart(3, sourceIndex, sourceLength) + Math.min(signedCount ?? 0, 0);
    const to = resolveStart(4, destinationIndex, destinationLength);
    if (from < 0)
      fail(`Bad argument 5 to copy_bits(): Length ${signedCount} out of range (start index: ${sourceIndex}).`);
    if (signedCount === 0) return destination;

    const count = signedCount === undefined ? Math.max(sourceLength - from, 0) : Math.abs(signedCount);
    const length = signedCount === undefined ? to + count : Math.max(to + count, destinationLength);
    if (from === 0 && to === 0 && count >= Math.max(length, sourceLength)) return source;
    if (length > MOST_BITS) fail(`copy_bits: Result too big: ${length} bits`);
    const bitAt = (position: number): boolean =>
      position >= to && position < to + count ? testBit(source, from + position - to) : testBit(destination, position);
    return bitsOf(Math.ceil(length / BITS_PER_CHARACTER), (index) => {
      let group = 0;
      for (let bit = 0, position = index * BITS_PER_CHARACTER; bit < BITS_PER_CHARACTER; bit++, position++) {
        if (position < length && bitAt(position)) group |= 1 << bit;
      }
      return group;
    });
  },
} satisfies Efuns<"world">;
