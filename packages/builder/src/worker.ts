import { once } from "node:events";
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { INSTALLED } from "@lpcc/launcher";
import { type Artifact, firstChange, type Inquiry } from "@lpcc/loader";
import { type Assignment, claimPaths, type Delivery } from "./assignment.ts";
import { BuildStore } from "./build-store.ts";
import { ProgramBuilder } from "./program-builder.ts";
import { RecordExchange } from "./record-exchange.ts";
import { bootSandbox } from "./sandbox.ts";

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

/** Gives the files that the main thread's boot wrote. */
async function buildDuringBoot(builder: ProgramBuilder): Promise<ReadonlyMap<string, Uint8Array>> {
  for (const path of claimPaths(paths, claimed.duringBoot)) {
    const announcement = receiveMessageOnPort(port);
    if (announcement) return announcement.message;
    build(builder, path);
  }
  return (await once(port, "message"))[0];
}

async function work(): Promise<void> {
  const sandbox = await bootSandbox(project, store.forBoot(), () => compiler, { preloads: false });
  const builder = new ProgramBuilder(sandbox, store, translate);
  sandbox.adoptFiles(await buildDuringBoot(builder));
  // What has failed so far may have missed one of those files.
  builder.forgetFailures();
  for (const path of claimPaths(paths, claimed.afterBoot)) build(builder, path);
  exchange.close();
}

void work();
