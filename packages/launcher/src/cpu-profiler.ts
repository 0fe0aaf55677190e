import { writeFileSync } from "node:fs";
import inspector from "node:inspector";
import { type ModuleRecord, type Outcome, positionFinder, scriptNameOf } from "@lpcc/loader";

export interface CpuProfile {
  readonly file: string;
  readonly profile: inspector.Profiler.Profile;
  /** The ids of the nodes that are compiled LPC. */
  readonly lpcNodes: ReadonlySet<number>;
}

/** Takes V8 CPU profiles in which the frames of LPC functions point at their `.c` files. */
export class CpuProfiler {
  private readonly records = new Map<string, ModuleRecord>();
  private readonly session = new inspector.Session();

  /** It must hear of every program, also of those that load while it is not running. */
  note({ path, record }: Outcome): void {
    this.records.set(scriptNameOf(path, record.digest), record);
  }

  start(): void {
    this.session.connect();
    this.session.post("Profiler.enable");
    this.session.post("Profiler.start");
  }

  /** Writes the profile to the working directory. */
  finish(): CpuProfile {
    let taken: inspector.Profiler.Profile | undefined;
    // A session on this thread answers at once.
    this.session.post("Profiler.stop", (_error, result) => {
      taken = result?.profile;
    });
    this.session.disconnect();
    if (!taken) throw new Error("V8 gave no profile");
    const lpcNodes = this.pointAtSources(taken);
    const file = `CPU.${new Date().toISOString().replace(/[-:]|\..*/g, "")}.${process.pid}.cpuprofile`;
    writeFileSync(file, JSON.stringify(taken));
    return { file, profile: taken, lpcNodes };
  }

  private pointAtSources(profile: inspector.Profiler.Profile): Set<number> {
    const finders = new Map(
      [...this.records].map(([name, record]) => [name, positionFinder(() => record.part("positions"))]),
    );
    const lpcNodes = new Set<number>();
    for (const node of profile.nodes) {
      const { callFrame } = node;
      const position = finders.get(callFrame.url)?.(callFrame.lineNumber + 1, callFrame.columnNumber + 1);
      if (!position) continue;
      node.callFrame = { ...callFrame, url: `/${position.path}`, lineNumber: position.line - 1, columnNumber: 0 };
      node.positionTicks = undefined;
      lpcNodes.add(node.id);
    }
    return lpcNodes;
  }
}
