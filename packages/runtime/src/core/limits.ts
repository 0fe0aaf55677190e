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

/** What holds even where the driver's settings say "unlimited", so that one value cannot exhaust the heap. */
const CEILINGS: Limits = {
  evalCost: Number.MAX_SAFE_INTEGER,
  callDepth: 2000,
  arraySize: 2 ** 24,
  mappingKeys: 2 ** 23,
  mappingSize: 2 ** 25,
  stringLength: 2 ** 28,
  bytesLength: 2 ** 28,
};

export function withinCeilings(limits: Limits): Limits {
  const capped = (name: keyof Limits): number => Math.min(limits[name], CEILINGS[name]);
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
