import { writeFileSync } from "node:fs";
import inspector from "node:inspector";
import { resolve } from "node:path";
import { causeOf } from "@lpcc/driver-contract";
import type { World } from "@lpcc/runtime";
import type { LinkableCode } from "@lpcc/runtime/loading";

export interface CpuProfile {
  readonly profile: inspector.Profiler.Profile;
  /** The ids of the nodes that are compiled LPC. */
  readonly lpcNodes: ReadonlySet<number>;
}

/** Takes one V8 CPU profile, from when it is made, in which the frames of LPC functions point at their `.c` files. */
export class CpuProfiler {
  private readonly session = new inspector.Session();
  /** By the name of the script. A program that runs during the profile may be gone by its end. */
  private readonly modules = new Map<string, LinkableCode>();
  private readonly stopWatching: () => void;

  constructor(world: World) {
    this.stopWatching = world.tracer.places.watch(({ module }) => this.modules.set(module.scriptName, module));
    this.session.connect();
    this.session.post("Profiler.enable");
    this.session.post("Profiler.start");
  }

  finish(): CpuProfile {
    let taken: inspector.Profiler.Profile | undefined;
    // A session on this thread answers at once.
    this.session.post("Profiler.stop", (_error, result) => {
      taken = result?.profile;
    });
    this.session.disconnect();
    this.stopWatching();
    if (!taken) throw new Error("V8 gave no profile");
    return { profile: taken, lpcNodes: this.pointAtSources(taken) };
  }

  private pointAtSources(profile: inspector.Profiler.Profile): Set<number> {
    const lpcNodes = new Set<number>();
    for (const node of profile.nodes) {
      const { callFrame } = node;
      const position = this.modules
        .get(callFrame.url)
        ?.positionAt(callFrame.lineNumber + 1, callFrame.columnNumber + 1);
      if (!position) continue;
      node.callFrame = { ...callFrame, url: `/${position.path}`, lineNumber: position.line - 1, columnNumber: 0 };
      node.positionTicks = undefined;
      lpcNodes.add(node.id);
    }
    return lpcNodes;
  }
}

/** Writes the profile to the working directory, and says how that went. */
export function saveProfile({ profile }: CpuProfile): string {
  const file = `CPU.${new Date().toISOString().replace(/[-:]|\..*/g, "")}.${process.pid}.cpuprofile`;
  try {
    writeFileSync(file, JSON.stringify(profile));
    return `wrote the CPU profile ${file}`;
  } catch (error) {
    return `cannot write the CPU profile ${resolve(file)}: ${causeOf(error)}`;
  }
}
