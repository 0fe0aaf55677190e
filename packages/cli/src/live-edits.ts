import type { GameTool } from "@lpcc/launcher";
import { type EditReport, watchForEdits } from "@lpcc/launcher/live";
import type { Project } from "@lpcc/project";
import { say } from "./exit.ts";
import { prettyReport } from "./reporters/pretty.ts";

/** The tool behind `lpcc run --watch`. */
export function liveEdits({ root }: Project, { afresh = false }): GameTool {
  const onEdit = ({ applied, updated, restarted, refused, diagnostics }: EditReport, milliseconds: number): void => {
    process.stderr.write(prettyReport(diagnostics, root, process.stderr));
    if (refused.length > 0) say(`${refused.join(", ")}: not applied, so the old code keeps running`);
    if (updated === 0) return;
    const objects = `${updated} ${updated === 1 ? "object" : "objects"}`;
    const restarts = restarted > 0 ? `, and restarted ${restarted}` : "";
    say(`${applied.join(", ")}: updated ${objects}${restarts} in ${Math.round(milliseconds)} ms`);
  };
  return watchForEdits(root, { afresh, onEdit, say });
}
