import { randomUUID } from "node:crypto";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { isSourceText } from "@lpcc/dialects/basics";
import { type Artifact, firstChange, type Inquiry, ModuleRecord } from "@lpcc/loader";
import { type Assignment, type BootNews, type Delivery, sharedCounter } from "./assignment.ts";
import type { Translate } from "./program-builder.ts";
import { RecordExchange, waitingMessages } from "./record-exchange.ts";

/** Most objects of a compilation are garbage when it ends. With this much room, V8 rarely has to copy them. */
const NURSERY_MEGABYTES = 96;

type Job = Pick<Assignment, "project" | "purpose" | "paths">;

/**
 * The workers, which compile programs before the main thread reaches them. The main thread validates each result as
 * it does a stored one, and only it writes files. So the output is the same whatever the workers do.
 */
export class Crew {
  private readonly job: Job;
  private readonly members: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly deliveries = new Map<string, Delivery>();
  /** The programs that compiled, of those delivered since `arrivals` was last asked. */
  private readonly arrived: string[] = [];
  private exchange: RecordExchange | undefined;
  private news: BootNews | undefined;

  constructor(job: Job) {
    this.job = job;
  }

  get size(): number {
    return this.members.length;
  }

  hire(count: number, script: URL): void {
    if (count <= 0) return;
    const channel = randomUUID();
    const claimed = { duringBoot: sharedCounter(), afterBoot: sharedCounter() };
    this.exchange = new RecordExchange(channel);
    while (this.members.length < count) {
      const { port1: port, port2: farEnd } = new MessageChannel();
      if (this.news) port.postMessage(this.news);
      const worker = new Worker(script, {
        workerData: { ...this.job, claimed, channel, port: farEnd } satisfies Assignment,
        transferList: [farEnd],
        resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
      });
      this.members.push({ worker: worker.on("error", () => {}), port });
    }
  }

  /** Passes on a header as soon as the boot has written it, since the workers would fail at each program that needs it. */
  announceSources(writtenFiles: BootNews["files"]): void {
    if (this.size === 0 || this.news?.isOver) return;
    const sources = [...writtenFiles].filter(([path]) => isSourceText(path));
    const hasNews = sources.some(([path, data]) => this.news?.files.get(path) !== data);
    if (hasNews) this.announce({ files: new Map(sources), isOver: false });
  }

  announceBoot(writtenFiles: BootNews["files"]): void {
    this.announce({ files: writtenFiles, isOver: true });
  }

  /** Takes a worker's result where one fits, and else leaves it to `translate`. */
  assisting(translate: Translate): Translate {
    return (inquiry) => {
      const delivered = this.deliveredFor(inquiry);
      if (delivered) return delivered;
      const artifact = translate(inquiry);
      this.exchange?.announce(inquiry.source.path, artifact);
      return artifact;
    };
  }

  *arrivals(): Generator<string> {
    for (this.collect(); this.arrived.length > 0; this.collect()) yield* this.arrived.splice(0);
  }

  dismiss(): void {
    this.exchange?.close();
    this.exchange = undefined;
    this.deliveries.clear();
    for (const { worker, port } of this.members.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private announce(news: BootNews): void {
    this.news = news;
    for (const { port } of this.members) port.postMessage(news);
  }

  private deliveredFor(inquiry: Inquiry): Artifact | undefined {
    const { path } = inquiry.source;
    this.collect();
    const delivery = this.deliveries.get(path);
    const record = ModuleRecord.trust(delivery?.record);
    if (!delivery || !record) return undefined;
    this.deliveries.delete(path);
    const summary = record.part("summary");
    return firstChange(summary.answers, inquiry)
      ? undefined
      : { record, summary, code: delivery.code, map: delivery.map };
  }

  private collect(): void {
    for (const { port } of this.members) {
      for (const delivery of waitingMessages<Delivery>(port)) {
        this.deliveries.set(delivery.path, delivery);
        if (delivery.code !== undefined) this.arrived.push(delivery.path);
      }
    }
  }
}
