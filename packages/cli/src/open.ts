import type { ProjectOptions } from "@lpcc/driver-contract";
import { openProject, type Project } from "@lpcc/project";
import { say } from "./exit.ts";

/** Finds a mudlib's settings, and says what was found. */
export function openAndAnnounce(command: string, target: string | undefined, options: ProjectOptions): Project {
  return announce(openProject({ target, options, command: `lpcc ${command}` }));
}

export function announce(project: Project): Project {
  say(project.description);
  for (const warning of project.warnings) say(`warning: ${warning}`);
  return project;
}
