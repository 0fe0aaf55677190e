import { on } from "node:events";
import { workerData } from "node:worker_threads";
import { INSTALLED } from "@lpcc/launcher";
import { type Artifact, firstChange, type Inquiry } from "@lpcc/loader";
import { type Assignment, type BootNews, claimPaths, type Delivery } from "./assignment.ts";
import { BuildStore } from "./build-store.ts";
import { ProgramBuilder } from "./program-builder.ts";
import { RecordExchange, waitingMessages } from "./record-exchange.ts";
import { bootSandbox, type Sandbox } from "./sandbox.ts";

const { project, purpose, paths, claimed, channel, port }: Assignment = workerData;
const exchange = new RecordExchange(channel);
// Only the main thread writes. So a build's worker reads the output folder as a check without a cache would.
const store =
  purpose === "build" ? new BuildStore(project, "check", undefined) : new BuildStore(project, purpose, INSTALLED.stamp);
const compiler = INSTALLED.compiler({ advises: true });

function translate(inquiry: Inquiry): Artifact {
  const { path } = inquiry.source;
  const offered = exchange.take(path);
  const summary = offered?.part("summary");
  if (offered && summary && !firstChange(summary.answers, inquiry)) return { record: offered, summary };
  const artifact = purpose === "check" ? compiler.checkProgram(inquiry) : compiler.compileProgram(inquiry);
  const { record, code, map } = artifact;
  exchange.offer(path, artifact);
  port.postMessage({ path, record: record.bytes, code, map } satisfies Delivery);
  return artifact;
}

function build(builder: ProgramBuilder, path: string): void {
  if (!exchange.hasCompiled(path)) builder.build({ path });
}

/** Ends when the main thread's boot does. */
async function buildDuringBoot(sandbox: Sandbox, builder: ProgramBuilder): Promise<void> {
  let hasBooted = false;
  const adopt = ({ files, isOver }: BootNews): void => {
    sandbox.adoptFiles(files);
    // What has failed so far may have missed one of those files.
    builder.forgetFailures();
    hasBooted = isOver;
  };
  for (const path of claimPaths(paths, claimed.duringBoot)) {
    for (const news of waitingMessages<BootNews>(port)) adopt(news);
    if (hasBooted) return;
    build(builder, path);
  }
  for await (const [news] of on(port, "message")) {
    adopt(news);
    if (hasBooted) return;
  }
}

async function work(): Promise<void> {
  const sandbox = await bootSandbox(project, store.forBoot(), () => compiler, { preloads: false });
  const builder = new ProgramBuilder(sandbox, store, translate);
  await buildDuringBoot(sandbox, builder);
  for (const path of claimPaths(paths, claimed.afterBoot)) build(builder, path);
  exchange.close();
}

void work();
