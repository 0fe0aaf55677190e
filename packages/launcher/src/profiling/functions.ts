import type { CpuProfile } from "./cpu-profiler.ts";

/** In milliseconds. */
export interface FunctionCost {
  /** With the efuns and the rest of the runtime that it called, but no other LPC function. */
  own: number;
  total: number;
}

/** What each LPC function cost, by its name and place. A sample in the runtime is charged to the LPC that called it. */
export function costsOfFunctions({ profile, lpcNodes }: CpuProfile): Map<string, FunctionCost> {
  const { nodes, samples = [], timeDeltas = [] } = profile;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const callers = new Map(nodes.flatMap(({ id, children = [] }) => children.map((child) => [child, id] as const)));
  const times = new Map<number, number>();
  for (const [index, id] of samples.entries()) times.set(id, (times.get(id) ?? 0) + timeDeltas[index] / 1000);

  const costs = new Map<string, FunctionCost>();
  for (const [sampled, time] of times) {
    // Innermost first, and a recursive function only once.
    const running = new Set<string>();
    for (let id: number | undefined = sampled; id !== undefined; id = callers.get(id)) {
      const frame = lpcNodes.has(id) ? byId.get(id)?.callFrame : undefined;
      // The body of a `catch` has no name, and counts as the function that it is in.
      if (frame?.functionName) running.add(`${frame.functionName} (${frame.url}:${frame.lineNumber + 1})`);
    }
    for (const [depth, name] of [...running].entries()) {
      const { own = 0, total = 0 } = costs.get(name) ?? {};
      costs.set(name, { own: depth === 0 ? own + time : own, total: total + time });
    }
  }
  return costs;
}
