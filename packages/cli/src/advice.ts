import type { Report } from "@lpcc/builder";
import { adviseFlags, flagsOf } from "@lpcc/builder/advice";
import { mergeOptions, type ProjectOptions } from "@lpcc/driver-contract";
import { addedEfunsOf, withEfuns } from "@lpcc/launcher";
import { openProject, type Project, shellWord, shownPath, writeProjectFile } from "@lpcc/project";
import { say } from "./exit.ts";

/** Says which flags a failing mudlib needs. With --write-config, it keeps them and those that were given. */
export async function advise(
  target: string,
  project: Project,
  report: Report,
  flags: ProjectOptions & { readonly writeConfig?: boolean },
): Promise<void> {
  const reopen = (more: ProjectOptions): Project => {
    const reopened = openProject({ target, options: mergeOptions(flags, more) });
    return withEfuns({ ...reopened, hidden: project.hidden }, addedEfunsOf(project));
  };
  const advice = await adviseFlags(project, report, reopen);
  const needed = advice ? flagsOf(advice) : [];
  // Among thousands of errors, this warning would be overlooked.
  const unbooted = advice ? undefined : report.diagnostics.find(({ code }) => code === "master-not-booted");
  if (unbooted)
    say(`the master did not boot, which may cause other errors. See the warning for ${unbooted.location.path}.`);
  if (!flags.writeConfig) {
    const command = ["lpcc", ...process.argv.slice(2), ...needed].map(shellWord).join(" ");
    if (advice) say(`this mudlib may need:\n  ${command}\nAdd --write-config to keep the flags in lpcc.json.`);
    return;
  }
  const file = shownPath(project.projectFile);
  if (!writeProjectFile(project.projectFile, mergeOptions(flags, advice ?? {})))
    say(`there are no flags to keep in ${file}`);
  else if (advice) say(`wrote ${file}, with ${needed.map(shellWord).join(" ")}. Run the command again to use them.`);
  else say(`wrote ${file}`);
}
