import { chargeForLength, keysOf, valuesOf } from "@lpcc/data";
import { Closure, chargeForElements, fail, Mapping, type Value } from "@lpcc/runtime";
import { deleteKey, reserve } from "../../mappings/order.ts";
import type { Efuns } from "../types.ts";

/** Keeps a huge request from costing memory where the config sets no useful limit. */
const MOST_RESERVED = 2 ** 20;

export const mappingEfuns = {
  allocate_mapping({ world }, keys, source) {
    if (Array.isArray(keys) === (source === undefined)) fail("Bad argument 1 to allocate_mapping()");
    const mapping = new Mapping();
    reserve(
      mapping,
      Math.min(Array.isArray(keys) ? keys.length : Number(keys), world.limits.mappingKeys, MOST_RESERVED),
    );
    if (!Array.isArray(keys) || source === undefined) return mapping;
    if (Array.isArray(source) && source.length !== keys.length) {
      fail("Arrays passed to allocate_mapping() must be the same size");
    }
    chargeForElements(world, keys.length * 4);
    keys.forEach((key, index) => {
      if (source instanceof Closure) mapping.append(key, world.closures.call(source, [key]));
      else mapping.append(key, Array.isArray(source) ? source[index] : source);
    });
    world.checkMappingSize(mapping);
    return mapping;
  },

  keys: ({ world }, mapping) => keysOf(world, mapping),

  values: ({ world }, mapping) => valuesOf(world, mapping),

  map_delete(_, mapping, key) {
    deleteKey(mapping, key);
  },

  /** Tries "/", "/a/" and "/a/b" for the path "/a//b/". */
  match_path({ world }, mapping, path) {
    let found: Value = null;
    let prefix = "";
    for (let start = 0; start < path.length; ) {
      const slash = path.indexOf("/", start);
      const end = slash < 0 ? path.length : slash;
      prefix += path.slice(start, end);
      for (start = end; path[start] === "/"; ) start++;
      if (slash >= 0 && (start < path.length || prefix === "")) prefix += "/";
      chargeForLength(world, prefix.length);
      const value = mapping.get(prefix);
      if (value !== undefined) found = value;
    }
    return found;
  },
} satisfies Efuns<"world">;
