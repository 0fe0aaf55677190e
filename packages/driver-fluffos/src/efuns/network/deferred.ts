import { succeeds } from "@lpcc/host";
import { compareStrings, fail, type Value } from "@lpcc/runtime";
import type { FluffosDriver } from "../../create-driver.ts";
import { type Callback, callBack } from "../../sockets/socket.ts";
import type { Efuns } from "../types.ts";

const WriteFlag = { overwrite: 1, compress: 2 };
const FAILURE = -1;

/** Prepares a call for later, from the event loop, with the player of now. */
export function deferredCall(driver: FluffosDriver, callback: Callback): (...args: Value[]) => void {
  const { world } = driver;
  const { thisObject } = world;
  const player = driver.config.thisPlayerInCallOut ? world.thisPlayer : null;
  return (...args) =>
    void world.execute(() => {
      world.thisPlayer = player?.dead ? null : player;
      callBack(driver, thisObject, callback, args);
    });
}

/** The work is done at once, so that a shutdown loses no write. Only the answer waits. */
function answerLater(driver: FluffosDriver, callback: Callback, result: Value): void {
  const call = deferredCall(driver, callback);
  driver.host.clock.after(0, () => call(result));
}

function readText({ host, config, world, codec }: FluffosDriver, path: string): string | undefined {
  const bytes = host.files.read(path, 0, config.maxReadFileSize);
  if (!bytes) return undefined;
  return world.text.admit(codec.decode(host.compression.expand("gzip", bytes, config.maxReadFileSize) ?? bytes));
}

export const deferredEfuns = {
  async_read(driver, name, callback) {
    const path = driver.files.forReading(name, "read_file") ?? fail("permission denied");
    answerLater(driver, callback, readText(driver, path) ?? FAILURE);
  },

  async_write(driver, name, text, flags, callback) {
    const { files, compression } = driver.host;
    const path = driver.files.forWriting(name, "write_file") ?? fail("permission denied");
    const bytes = driver.codec.encode(text);
    const data = flags & WriteFlag.compress ? compression.compress("gzip", bytes) : bytes;
    const isWritten = succeeds(() =>
      flags & WriteFlag.overwrite ? files.replace(path, data) : files.append(path, data),
    );
    answerLater(driver, callback, isWritten ? null : FAILURE);
  },

  async_getdir(driver, name, callback) {
    const path = driver.files.forReading(name, "get_dir") ?? fail("permission denied");
    const names = (driver.host.files.list(path) ?? []).slice(0, driver.config.maxArraySize);
    answerLater(driver, callback, names.map((entry) => driver.world.text.admit(entry)).sort(compareStrings));
  },

  resolve(driver, name, callback) {
    const key = driver.sockets.nextLookUpKey();
    const call = deferredCall(driver, callback);
    driver.host.network.lookUpAddress(name, (address) => call(address ? name : null, address ?? null, key));
    return key;
  },
} satisfies Partial<Efuns>;
