import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { type Artifact, ModuleRecord } from "@lpcc/loader";

/** Works without the event loop, since a parent is needed in the middle of a compilation. */
export function* waitingMessages<Message>(port: MessagePort | BroadcastChannel): Generator<Message> {
  const receive = () => receiveMessageOnPort(port as MessagePort);
  for (let next = receive(); next; next = receive()) yield next.message;
}

type Offer = readonly [path: string, record: Uint8Array, hasCompiled: boolean];

const offerOf = (path: string, { record, summary }: Artifact): Offer => [
  path,
  record.bytes,
  summary.output !== undefined,
];

/** Tells the workers what any thread has compiled, so that they can inherit it. */
export class RecordExchange {
  private readonly channel: BroadcastChannel;
  private readonly offers = new Map<string, Offer>();

  constructor(name: string) {
    this.channel = new BroadcastChannel(name);
    this.channel.onmessage = (event) => this.keep((event as { data: Offer }).data);
  }

  offer(path: string, artifact: Artifact): void {
    this.collect();
    this.keep(offerOf(path, artifact));
    this.announce(path, artifact);
  }

  /** `offer` for the main thread, which takes nothing from here and so need not read what the others say. */
  announce(path: string, artifact: Artifact): void {
    this.channel.postMessage(offerOf(path, artifact));
  }

  hasCompiled(path: string): boolean {
    this.collect();
    return this.offers.get(path)?.[2] === true;
  }

  take(path: string): ModuleRecord | undefined {
    this.collect();
    return ModuleRecord.trust(this.offers.get(path)?.[1]);
  }

  close(): void {
    this.channel.close();
  }

  private collect(): void {
    for (const offer of waitingMessages<Offer>(this.channel)) this.keep(offer);
  }

  private keep(offer: Offer): void {
    this.offers.set(offer[0], offer);
  }
}
