import { succeeds } from "@lpcc/host";
import { compareStrings, fail, type Value } from "@lpcc/runtime";
import { callBack, type NameOrFunction } from "../../sockets/socket.ts";
import type { Efuns, Uses } from "../types.ts";

const WriteFlag = { overwrite: 1, compress: 2 };
const FAILURE = -1;

/** Prepares a call for later, from the event loop, with the player of now. */
export function deferredCall(parts: Uses<"config" | "world">, callback: NameOrFunction): (...args: Value[]) => void {
  const { world } = parts;
  const { thisObject } = world;
  const player = parts.config.thisPlayerInCallOut ? world.thisPlayer : null;
  return (...args) =>
    void world.execute(() => {
      world.thisPlayer = player?.dead ? null : player;
      callBack(parts.world, thisObject, callback, args);
    });
}

/** The work is done at once, so that a shutdown loses no write. Only the answer waits. */
function answerLater(parts: Uses<"config" | "host" | "world">, callback: NameOrFunction, result: Value): void {
  const call = deferredCall(parts, callback);
  parts.host.clock.after(0, () => call(result));
}

function readText(
  { host, config, world, codec }: Uses<"config" | "host" | "codec" | "world">,
  path: string,
): string | undefined {
  const bytes = host.files.read(path, 0, config.maxReadFileSize);
  if (!bytes) return undefined;
  return world.text.admit(codec.decode(host.compression.expand("gzip", bytes, config.maxReadFileSize) ?? bytes));
}

export const deferredEfuns = {
  async_read(parts, name, callback) {
    const path = parts.files.forReading(name, "read_file") ?? fail("permission denied");
    answerLater(parts, callback, readText(parts, path) ?? FAILURE);
  },

  async_write(parts, name, text, flags, callback) {
    const { files, compression } = parts.host;
    const path = parts.files.forWriting(name, "write_file") ?? fail("permission denied");
    const bytes = parts.codec.encode(text);
    const data = flags & WriteFlag.compress ? compression.compress("gzip", bytes) : bytes;
    const isWritten = succeeds(() =>
      flags & WriteFlag.overwrite ? files.replace(path, data) : files.append(path, data),
    );
    answerLater(parts, callback, isWritten ? null : FAILURE);
  },

  async_getdir(parts, name, callback) {
    const path = parts.files.forReading(name, "get_dir") ?? fail("permission denied");
    const names = (parts.host.files.list(path) ?? []).slice(0, parts.config.maxArraySize);
    answerLater(parts, callback, names.map((entry) => parts.world.text.admit(entry)).sort(compareStrings));
  },

  resolve(parts, name, callback) {
    const key = parts.sockets.nextLookUpKey();
    const call = deferredCall(parts, callback);
    parts.host.network.lookUpAddress(name, (address) => call(address ? name : null, address ?? null, key));
    return key;
  },
} satisfies Efuns<"config" | "host" | "codec" | "world" | "files" | "sockets">;
