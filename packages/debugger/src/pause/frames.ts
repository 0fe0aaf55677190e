import type { TraceEntry, World } from "@lpcc/runtime";
import type { Site } from "../protocol.ts";

/** One running LPC function. */
export interface LpcFrame {
  readonly entry: TraceEntry;
  /** The function's name in JavaScript. */
  readonly codeName: string;
  readonly line: number;
  readonly site: number;
  readonly innermostSite: number;
  /** The call depth of the innermost function, which is the same for all frames of one pause. */
  readonly deepest: number;
}

/** Pairs the runtime's trace with V8's frames. Both the sites and the result start with the innermost. */
export function findFrames(world: World, sites: readonly Site[]): LpcFrame[] {
  const entries = world.tracer.capture().reverse();
  const deepest = world.stack.frame.depth + entries.filter(({ frame }) => frame === world.stack.top).length;
  const frames: LpcFrame[] = [];
  let next = 0;
  for (const entry of entries) {
    const { program } = entry;
    const isOwn = ({ script }: Site, index: number): boolean => index >= next && script === program.module.scriptName;
    const site = sites.findIndex((found, index) => isOwn(found, index) && program.functionNamed(found.name));
    if (site < 0) break;
    // The body of a `catch` is a nameless function above the one that it belongs to.
    const innermostSite = sites.findIndex(isOwn);
    frames.push({ entry, codeName: sites[site].name, line: entry.position.line, site, innermostSite, deepest });
    next = site + 1;
  }
  return frames;
}
