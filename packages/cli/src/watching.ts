import { ChangeWatcher } from "@lpcc/builder";
import { UsageError } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import { say } from "./exit.ts";

/** Does the work now and after each change. The project is opened anew each time, since its settings may have changed. */
export async function keepWatching(
  open: () => Promise<Project>,
  work: (project: Project, watcher: ChangeWatcher, isFirst: boolean) => Promise<void>,
): Promise<never> {
  let project = await open();
  for (let isFirst = true; ; isFirst = false) {
    const watcher = new ChangeWatcher(project);
    try {
      if (!isFirst) project = await open();
      await work(project, watcher, isFirst);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      say(error.message);
    }
    say("watching for changes");
    await watcher.changed;
    watcher.close();
  }
}
