import type { Outcome } from "@lpcc/loader";
import type { MemoryHost } from "@lpcc/memory-host";
import type * as Api from "@lpcc/world/bridge";
import type { Bridge } from "@lpcc/world/bridge";
import { Snippets } from "./snippets.ts";
import { wrapWorld } from "./world.ts";

/** A world in memory that is not booted yet. */
export interface Unbooted {
  readonly bridge: Bridge;
  readonly host: MemoryHost;
  /** Such as "secure/master". */
  readonly master: string;
  readonly hasCompiler: boolean;
}

/** Boots what `assemble` gives. That world must tell `onOutcome` of each program that it loads. */
export function bootInMemory(assemble: (onOutcome: (outcome: Outcome) => void) => Unbooted): Api.World {
  const { bridge, host, master, hasCompiler } = assemble((outcome) => snippets.noteOutcome(outcome));
  const snippets = new Snippets(bridge, host.files, master);
  const world = wrapWorld(bridge, {
    evaluate(code) {
      if (!hasCompiler) throw new Error("A sealed bundle has no compiler, and so cannot evaluate");
      return snippets.evaluate(code);
    },
    connect: (port) => connect(host, port),
    advance: (milliseconds) => host.clock.advance(milliseconds),
    close: async () => host.clock.stop(),
  });
  bridge.driver.start();
  return world;
}

function connect(host: MemoryHost, port: number | undefined): Api.Player {
  if (!host.network.isListening(port)) {
    throw new Error(port === undefined ? "This world has no open port" : `This world has not opened the port ${port}`);
  }
  const client = host.network.dial(port);
  return {
    get connected() {
      return client.isConnected;
    },
    type(line) {
      if (!client.isConnected) throw new Error("This player is no longer connected");
      return client.type(line);
    },
    read: () => client.read(),
    hangUp: () => client.hangUp(),
  };
}
