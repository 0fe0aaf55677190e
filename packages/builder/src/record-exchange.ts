import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { digest } from "@lpcc/launcher/modules";
import { type Artifact, ModuleRecord } from "@lpcc/loader";

/** Works without the event loop, since a parent is needed in the middle of a compilation. */
export function* waitingMessages<Message>(port: MessagePort | BroadcastChannel): Generator<Message> {
  const receive = () => receiveMessageOnPort(port as MessagePort);
  for (let next = receive(); next; next = receive()) yield next.message;
}

type Offer = readonly [path: string, record: Uint8Array, hasCompiled: boolean];

/** Tells the workers what any thread has compiled, so that they can inherit it. */
export class RecordExchange {
  private readonly channel: BroadcastChannel;
  private readonly offers = new Map<string, Offer>();

  constructor(name: string) {
    this.channel = new BroadcastChannel(name);
    this.channel.onmessage = (event) => this.keep((event as { data: Offer }).data);
  }

  offer(path: string, { record, summary }: Artifact): void {
    const offer: Offer = [path, record.bytes, summary.output !== undefined];
    this.collect();
    this.keep(offer);
    this.channel.postMessage(offer);
  }

  hasCompiled(path: string): boolean {
    this.collect();
    return this.offers.get(path)?.[2] === true;
  }

  take(path: string): ModuleRecord | undefined {
    this.collect();
    return ModuleRecord.read(this.offers.get(path)?.[1], digest);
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
