import { browserLoading, browserPlatform, inflateEntry } from "@lpcc/browser-host";
import { MemoryHost } from "@lpcc/memory-host";
import { LpcError, type World } from "@lpcc/world/bridge";
import { type PackedContents, PackedGame } from "@lpcc/world/packed";
import { bootInMemory } from "../memory-world.ts";

interface LibraryOptions {
  readonly log?: (text: string) => void;
}

/** What a library bundle exports. It uses nothing of Node, so that any bundler can take it anywhere. */
export function start(contents: PackedContents) {
  let unpacked: PackedGame | undefined;
  const boot = async ({ log = () => {} }: LibraryOptions = {}): Promise<World> => {
    unpacked ??= new PackedGame(contents, inflateEntry);
    const game = unpacked;
    const host = new MemoryHost(browserPlatform, { files: game.files, log });
    return bootInMemory((onOutcome) => ({
      bridge: game.assemble(host, { platform: browserLoading, onOutcome }).bridge,
      host,
      master: contents.dialect.masterOf(game.archive.catalogue.setup.settings),
      hasCompiler: contents.compiler !== undefined,
    }));
  };
  return { boot, LpcError };
}
