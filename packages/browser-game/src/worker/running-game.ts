import { BrowserHost, browserLoading } from "@lpcc/browser-host";
import type { FileSystem } from "@lpcc/host";
import type { LoaderPlatform } from "@lpcc/loader";
import type { PipeEnd } from "@lpcc/memory-host";
import type { PackedGame } from "@lpcc/world/packed";
import type { ToPage } from "../messages.ts";

/** DevTools may be opened at any time, and a script cannot be given a source map later. */
const platform: LoaderPlatform = { ...browserLoading, debugger: { isListening: () => true, noteLoad() {} } };

/** One world from its boot to its shutdown, and the page's connection to it. */
export class RunningGame {
  private readonly host: BrowserHost;
  private readonly tell: (message: ToPage) => void;
  private player: PipeEnd | undefined;

  /** Throws if the mudlib cannot boot. */
  constructor(game: PackedGame, files: FileSystem, tell: RunningGame["tell"]) {
    this.tell = tell;
    this.host = new BrowserHost({ files, log: (text) => tell({ kind: "log", text }), exited: () => this.disconnect() });
    try {
      game.assemble(this.host, { platform }).driver.start();
    } catch (error) {
      this.host.clock.stop();
      throw error;
    }
    if (this.hasEnded) throw new Error("The mudlib shut down as it booted.");
  }

  get hasEnded(): boolean {
    return this.host.process.exitStatus !== undefined;
  }

  connect(): void {
    this.player = this.host.network.dial();
    this.player.receive({
      data: (bytes) => this.tell({ kind: "output", bytes }),
      close: () => this.noteClosed(),
    });
  }

  send(bytes: Uint8Array): void {
    this.player?.write(bytes);
  }

  /** Ends the world as SIGTERM ends a server, so that the mudlib saves. All of it happens before this returns. */
  shutDown(hangsUpFirst: boolean): void {
    const { clock, process } = this.host;
    clock.settle();
    if (hangsUpFirst) this.disconnect();
    clock.settle();
    clock.run(() => process.deliver("SIGTERM"));
    clock.settle();
    // The mudlib may have told the driver to ignore the signal.
    if (!this.hasEnded) process.exit(0);
    this.disconnect();
  }

  /** The game's last words still arrive. */
  private disconnect(): void {
    this.player?.deliver();
    this.player?.close();
    this.noteClosed();
  }

  private noteClosed(): void {
    if (this.player) this.tell({ kind: "closed" });
    this.player = undefined;
  }
}
