import type { ProjectOptions } from "@lpcc/driver-contract";
import { withPlugins } from "@lpcc/launcher";
import { openProject, type Project } from "@lpcc/project";
import { keepConsoleOffStdout, say } from "./exit.ts";

/** Finds a mudlib's settings, says what was found, and loads its plugins. */
export function openAndAnnounce(
  command: string,
  target: string | undefined,
  options: ProjectOptions,
): Promise<Project> {
  return announce(openProject({ target, options, command: `lpcc ${command}` }));
}

export function announce(project: Project): Promise<Project> {
  say(project.description);
  for (const warning of project.warnings) say(`warning: ${warning}`);
  if (project.options.plugins) keepConsoleOffStdout();
  return withPlugins(project);
}
