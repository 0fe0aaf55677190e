import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import { readIfPresent, shownPath } from "@lpcc/project";
import type { DataFolder } from "./data-folder.ts";

const SOCKET_NAME = /^lock-(\d+)-\w+$/;

/** Creates the folder if need be, and keeps other servers out of it until this process ends. */
export async function lockDataFolder({ path, ownFolder }: DataFolder, log: (message: string) => void): Promise<void> {
  let holder: number | undefined;
  try {
    mkdirSync(ownFolder, { recursive: true });
    if (process.platform === "linux") holder = await claimBySocket(ownFolder, log);
    holder ??= claimByProcessId(join(ownFolder, "lock"));
  } catch (error) {
    throw new UsageError(`cannot lock the data folder ${shownPath(path)}: ${causeOf(error)}`);
  }
  if (holder !== undefined) throw new UsageError(`the data folder ${shownPath(path)} is in use by process ${holder}`);
}

/**
 * A process id means nothing in another container, and Node has no file locks. But a socket in the folder answers
 * from every container on the machine, for exactly as long as its server lives. Each server first listens on its own
 * socket and then tries the others, so of two that start together, at least one sees the other.
 * Returns the id of the process that holds the folder, if another does.
 */
async function claimBySocket(folder: string, log: (message: string) => void): Promise<number | undefined> {
  // A socket's path may have only 107 bytes. This name for the folder is always short.
  const shortFolder = `/proc/self/fd/${openSync(folder, "r")}`;
  const own = `lock-${process.pid}-${randomBytes(6).toString("hex")}`;
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen({ path: join(shortFolder, own), writableAll: true, exclusive: true }), "listening");
  } catch (error) {
    log(`warning: the lock on the data folder does not hold against other containers: ${causeOf(error)}`);
    return undefined;
  }
  removeAtExit(join(folder, own));
  for (const name of readdirSync(folder)) {
    const holder = name === own ? undefined : SOCKET_NAME.exec(name)?.[1];
    if (holder === undefined) continue;
    if (await answers(join(shortFolder, name))) return Number(holder);
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

async function answers(socketPath: string): Promise<boolean> {
  const socket = connect(socketPath);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code !== "ECONNREFUSED" && code !== "ENOENT";
  } finally {
    socket.destroy();
  }
}

/** This works on every system and file system, but only among processes that can see each other. */
function claimByProcessId(file: string): number | undefined {
  const holder = readIfPresent(file)?.toString();
  if (holder !== undefined && isRunning(holder)) return Number.parseInt(holder, 10);
  if (holder !== undefined) rmSync(file, { force: true });
  writeFileSync(file, identityOf(process.pid) ?? "", { flag: "wx" });
  removeAtExit(file);
  return undefined;
}

function removeAtExit(file: string): void {
  process.on("exit", () => rmSync(file, { force: true }));
}

/** A process's id and, where the system tells it, its start time: ids are used again, above all in containers. */
function identityOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    if (process.platform !== "linux") return `${pid}`;
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return state === "Z" ? undefined : `${pid} ${fields[18]}`;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH" ? undefined : `${pid}`;
  }
}

function isRunning(holder: string): boolean {
  const pid = Number.parseInt(holder, 10);
  const identity = pid > 0 && pid !== process.pid ? identityOf(pid) : undefined;
  return identity !== undefined && `${holder} `.startsWith(`${identity} `);
}
