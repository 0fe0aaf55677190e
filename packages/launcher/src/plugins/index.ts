import { pathToFileURL } from "node:url";
import { UsageError } from "@lpcc/driver-contract";
import { type Project, shownPath } from "@lpcc/project";
import { describeThrown, type Efuns } from "@lpcc/world/bridge";
import { withEfuns } from "../added-efuns.ts";
import { INSTALLED } from "../installation.ts";
import { surveyPlugins } from "./survey.ts";

export { describeBuildFailure, PLUGIN_RESOLUTION } from "./survey.ts";

/** Gives the project with the efuns of its plugins, and with the plugins' files hidden from LPC. */
export async function loadPlugins(plain: Project): Promise<Project> {
  const { plugins, hidden } = await surveyPlugins(plain);
  let project: Project = { ...plain, plugins, hidden: [...plain.hidden, ...hidden] };
  for (const file of plugins.entries) {
    try {
      // Node loads a URL once, and a watching command must see an edited plugin.
      const module = await INSTALLED.importModule(`${pathToFileURL(file).href}?${plugins.version}`);
      project = withEfuns(project, efunsIn(module));
    } catch (error) {
      throw new UsageError(
        `the plugin ${shownPath(file)} cannot be used: ${describeThrown(error)}${lineOf(error, file)}`,
      );
    }
  }
  return project;
}

function efunsIn({ default: plugin }: { readonly default?: unknown }): Efuns {
  const { efuns } = Object(plugin) as { efuns?: unknown };
  if (typeof efuns !== "object" || efuns === null || Array.isArray(efuns)) {
    throw new TypeError('its default export must be { efuns: { "int roll(int)": (sides) => ... } }');
  }
  for (const [prototype, run] of Object.entries(efuns)) {
    if (typeof run !== "function") throw new TypeError(`the efun "${prototype}" is not a function`);
  }
  return efuns as Efuns;
}

/** Where in the plugin itself the error was raised, if its stack tells. */
function lineOf(error: unknown, file: string): string {
  const { stack = "" } = Object(error) as { stack?: string };
  const call = stack.split("\n").find((line) => line.includes(file) || line.includes(pathToFileURL(file).href));
  const line = /:(\d+):\d+\)?$/.exec(call ?? "")?.[1];
  return line === undefined ? "" : ` (line ${line})`;
}
