import { chargeForTakingApart, filterArray, mapArray } from "@lpcc/data";
import { chargeForElements, decay, isDead, isInt, isZero, Mapping, type Value } from "@lpcc/runtime";
import { copyToVisit, slotsOf } from "../../mappings/order.ts";
import type { Efuns, Uses } from "../types.ts";
import { binaryCallback, unaryCallback } from "./callbacks.ts";

/** The function sees a string's bytes, not its characters. */
function throughBytes(
  { world, codec }: Uses<"codec" | "world">,
  text: string,
  change: (bytes: number[]) => Value[],
): string {
  chargeForTakingApart(world, text.length);
  return world.text.admit(codec.decode(Uint8Array.from(change([...codec.encode(text)]), Number)));
}

export const iterationEfuns = {
  map(parts, container, called, ...rest) {
    if (container instanceof Mapping) {
      const transform = binaryCallback(parts, "map", called, rest, ([, value]) => decay(value));
      const copy = copyToVisit(container);
      return copy.transform((value, key) => {
        const transformed = transform(key, value);
        return isDead(key) ? value : transformed;
      }, slotsOf(copy));
    }
    if (container.length === 0) return container;
    const transform = unaryCallback(parts, "map", called, rest);
    chargeForElements(parts.world, container.length);
    if (Array.isArray(container)) return mapArray(container, transform);
    return throughBytes(parts, container, (bytes) =>
      bytes.map((byte) => {
        const replacement = transform(byte);
        return isInt(replacement) && replacement !== 0 ? replacement : byte;
      }),
    );
  },

  filter(parts, container, called, ...rest) {
    if (container instanceof Mapping) {
      const test = binaryCallback(parts, "filter", called, rest);
      const result = new Mapping();
      const copy = copyToVisit(container);
      copy.forEach((value, key) => {
        if (!isZero(test(key, value))) result.append(key, value);
      }, slotsOf(copy));
      return result;
    }
    if (container.length === 0) return container;
    const test = unaryCallback(parts, "filter", called, rest);
    chargeForElements(parts.world, container.length);
    if (Array.isArray(container)) return filterArray(container, test);
    // Here the bytes are signed.
    return throughBytes(parts, container, (bytes) => bytes.filter((byte) => !isZero(test((byte << 24) >> 24))));
  },
} satisfies Efuns<"codec" | "world" | "formatter">;
