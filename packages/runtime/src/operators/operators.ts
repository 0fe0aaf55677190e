import type { World } from "../core/world.ts";
import { createArithmetic } from "./arithmetic.ts";
import { createComparison } from "./comparison.ts";
import { createIndexing } from "./indexing.ts";
import { createIteration } from "./iteration.ts";
import { createMembers } from "./members.ts";
import { createRanges } from "./ranges.ts";

type Indexing = ReturnType<typeof createIndexing>;

/** Every operator of one world as a plain function, for compiled code and for `lambda`. */
export interface Operators
  extends ReturnType<typeof createArithmetic>,
    ReturnType<typeof createComparison>,
    Indexing,
    ReturnType<typeof createRanges>,
    ReturnType<typeof createMembers>,
    ReturnType<typeof createIteration> {}

export function createOperators(world: World): Operators {
  const indexing = createIndexing(world);
  return {
    ...createArithmetic(world),
    ...createComparison(world),
    ...indexing,
    ...createRanges(world),
    ...createMembers(world),
    ...createIteration(world, indexing.referToIndex),
  };
}
