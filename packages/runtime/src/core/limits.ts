/** The limits of an execution. A size of `Infinity` is no limit. */
export interface Limits {
  /** In the meter's unit; 0 is no limit. */
  readonly evalCost: number;
  readonly callDepth: number;
  readonly arraySize: number;
  readonly mappingKeys: number;
  /** Keys plus values. */
  readonly mappingSize: number;
  readonly stringLength: number;
  readonly bytesLength: number;
}

/**
 * What holds even where the driver's settings say "unlimited". An efun may need many times the size of its argument,
 * and that must fit into the part of the heap which is kept in reserve.
 */
export function ceilingsFor(heapBytes: number): Limits {
  const share = (divisor: number, most: number): number => Math.min(Math.floor(heapBytes / divisor), most);
  return {
    evalCost: Number.MAX_SAFE_INTEGER,
    callDepth: 2000,
    arraySize: share(256, 2 ** 24),
    mappingKeys: share(512, 2 ** 23),
    mappingSize: share(256, 2 ** 25),
    stringLength: share(128, 2 ** 25),
    bytesLength: share(128, 2 ** 25),
  };
}

export function withinCeilings(limits: Limits, ceilings: Limits): Limits {
  const capped = (name: keyof Limits): number => Math.min(limits[name], ceilings[name]);
  return {
    evalCost: capped("evalCost"),
    callDepth: capped("callDepth"),
    arraySize: capped("arraySize"),
    mappingKeys: capped("mappingKeys"),
    mappingSize: capped("mappingSize"),
    stringLength: capped("stringLength"),
    bytesLength: capped("bytesLength"),
  };
}
