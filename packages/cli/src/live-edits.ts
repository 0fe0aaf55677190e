import type { GameTool } from "@lpcc/launcher";
import { type EditReport, watchForEdits } from "@lpcc/launcher/live";
import type { Project } from "@lpcc/project";
import { say } from "./exit.ts";
import { prettyReport } from "./reporters/pretty.ts";

const MOST_LISTED = 5;

/** A checkout can change hundreds of files. */
function listed(paths: readonly string[]): string {
  const more = paths.length - MOST_LISTED;
  return paths.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The tool behind `lpcc run --watch`. */
export function liveEdits({ root }: Project, { afresh = false }): GameTool {
  const onEdit = ({ applied, updated, restarted, refused, diagnostics }: EditReport, milliseconds: number): void => {
    process.stderr.write(prettyReport(diagnostics, root, process.stderr));
    if (refused.length > 0) say(`${listed(refused)}: not applied, so the old code keeps running`);
    if (updated === 0) return;
    const objects = `${updated} ${updated === 1 ? "object" : "objects"}`;
    const restarts = restarted > 0 ? `, and restarted ${restarted}` : "";
    say(`${listed(applied)}: updated ${objects}${restarts} in ${Math.round(milliseconds)} ms`);
  };
  return watchForEdits(root, { afresh, onEdit, say });
}
