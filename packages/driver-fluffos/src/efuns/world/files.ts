import { chargeForLength } from "@lpcc/data";
import { attempt, HostError, succeeds } from "@lpcc/host";
import { ByteBuffer, fail, LpcError, type Value } from "@lpcc/runtime";
import {
  commonFileEfuns,
  FOLDER,
  folderOf,
  listPath,
  NO_FILE,
  normalizePath,
  pathIn,
  readEnd,
  readPieces,
  sizeOf,
  skipLines,
  systemReason,
  tailOf,
  targetOf,
  toSeconds,
  withoutTrailingSlashes,
} from "@lpcc/runtime/files";
import type { FluffosDriver } from "../../create-driver.ts";
import { badArgument } from "../table.ts";
import type { Efuns } from "../types.ts";

const OVERWRITE = 1;
const COMPRESS = 2;
const WITH_DETAILS = -1;
const LINE_FEED = 10;
const TAIL_LENGTH = 1080;
const FIRST_PACKED_BYTES = 8192;

/** A string of the C driver ends at its first NUL. */
function textOf({ world, codec }: FluffosDriver, bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return world.text.admit(codec.decode(end < 0 ? bytes : bytes.subarray(0, end)));
}

/** The first `limit` bytes of a file, which may be a gzip file. Only as much of that is unpacked as they need. */
function readUnpacked({ host }: FluffosDriver, path: string, limit: number): Uint8Array | undefined {
  const start = host.files.read(path, 0, limit);
  if (start?.[0] !== 0x1f || start[1] !== 0x8b) return start;
  for (let length = FIRST_PACKED_BYTES; ; length *= 2) {
    const packed = host.files.read(path, 0, length) ?? start;
    const unpacked = host.compression.expandGzipStart(packed);
    if (!unpacked || unpacked.length >= limit || packed.length < length) return unpacked?.subarray(0, limit);
  }
}

/** Where line `line` starts, counting from 1, or from the end if it is negative; -1 if the text is too short. */
function startOfLine(text: string, line: number): number {
  if (line >= 0) return skipLines(text, 0, line - 1);
  let end = text.endsWith("\n") ? text.length - 1 : text.length;
  for (let left = -line; left > 0 && end >= 0; left--) end = end === 0 ? -1 : text.lastIndexOf("\n", end - 1);
  return end + 1;
}

function readLines(driver: FluffosDriver, written: string, first: number, count: number): string | 0 {
  const path = count < 0 ? undefined : driver.files.forReading(written, "read_file");
  const limit = driver.config.maxReadFileSize;
  const bytes = path === undefined ? undefined : readUnpacked(driver, path, 2 * limit);
  if (!bytes) return 0;
  if (bytes.length === 0) return "";
  const whole = driver.codec.decode(bytes);
  const start = startOfLine(whole, first);
  if (start < 0) return 0;
  const end = count > 0 ? skipLines(whole, start, count) : -1;
  const [lines] = whole.slice(start, Math.min(end < 0 ? whole.length : end, start + limit)).split("\0", 1);
  return driver.world.text.admit(lines.replaceAll("\r\n", "\n"));
}

function readRange(driver: FluffosDriver, written: string, offset: number, length: number): Uint8Array | undefined {
  const path = length < 0 ? undefined : driver.files.forReading(written, "read_bytes");
  const size = path === undefined ? NO_FILE : sizeOf(driver.host.files.stat(path));
  if (path === undefined || size < 0) return undefined;
  if ((length || size) > driver.config.maxByteTransfer) fail("Transfer exceeded maximum allowed number of bytes.");
  const start = offset < 0 ? size + offset : offset;
  return start < 0 || start >= size ? undefined : driver.host.files.read(path, start, length || size);
}

function writeRange(driver: FluffosDriver, written: string, offset: number, data: Uint8Array): number {
  const { files } = driver.host;
  const path = driver.files.forWriting(written, "write_bytes");
  if (path === undefined || data.length > driver.config.maxByteTransfer) return 0;
  if (!files.stat(path) && !succeeds(() => files.write(path, new Uint8Array()))) return 0;
  const size = sizeOf(files.stat(path));
  const start = offset < 0 ? size + offset : offset;
  return Number(start >= 0 && start <= size && data.length > 0 && succeeds(() => files.writeAt(path, start, data)));
}

function bytesOf({ codec }: FluffosDriver, data: string | number | ByteBuffer): Uint8Array {
  if (typeof data === "string") return codec.encode(data);
  return typeof data === "number" ? Uint8Array.of(data >> 24, data >> 16, data >> 8, data) : data.data;
}

function listFiles(driver: FluffosDriver, written: string, flags: number): Value[] | 0 {
  const { files } = driver.host;
  const path = driver.files.forReading(written, "stat");
  const listing = path === undefined ? undefined : listPath(files, path);
  if (!listing) return 0;
  return listing.names.slice(0, driver.config.maxArraySize).map((name) => {
    driver.world.text.admit(name);
    if (flags !== WITH_DETAILS) return name;
    const status = files.stat(normalizePath(pathIn(listing, name)));
    return [name, status ? sizeOf(status) : 0, toSeconds(status?.modified ?? 0)];
  });
}

function checkTransfer({ host }: FluffosDriver, from: string, to: string): void {
  if (!host.files.stat(from)) fail(`/${from}: lstat failed`);
  if (normalizePath(from) === normalizePath(to)) throw new LpcError(`\`/${from}' and \`/${to}' are the same file`);
}

/** `rename()` and `link()` give 0 for success. */
function giveName(driver: FluffosDriver, how: "rename" | "link", writtenFrom: string, writtenTo: string): number {
  const { files } = driver.host;
  const source = driver.files.forWriting(writtenFrom, "rename");
  const destination = source === undefined ? undefined : driver.files.forWriting(writtenTo, "rename");
  if (source === undefined || destination === undefined) return 1;
  const from = withoutTrailingSlashes(source);
  const to = targetOf(files, from, destination);
  checkTransfer(driver, from, to);
  if (sizeOf(files.stat(to)) === FOLDER) throw new LpcError(`/${to}: cannot overwrite directory`);
  if (!succeeds(() => files[how](from, to)))
    fail(`cannot ${how === "link" ? "link" : "move"} \`/${from}' to \`/${to}'`);
  return 0;
}

/** Old mudlibs come from archives and repositories that dropped their empty folders, such as those for logs. */
function restoreFolder(driver: FluffosDriver, folder: string): void {
  if (folder === "" || driver.host.files.stat(folder)) return;
  restoreFolder(driver, folderOf(folder));
  if (commonFileEfuns.mkdir(driver, `/${folder}`)) {
    driver.host.process.log(`Made the missing folder /${folder} for write_file().`);
  }
}

export const fileEfuns = {
  ...commonFileEfuns,

  file_length({ files, host, world }, written) {
    const path = files.forReading(written, "file_size");
    if (path === undefined) return NO_FILE;
    const size = sizeOf(host.files.stat(path));
    if (size < 0) return size;
    let lines = 0;
    for (const bytes of readPieces(host.files, path)) {
      chargeForLength(world, bytes.length);
      for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) lines++;
    }
    return lines;
  },

  get_dir: listFiles,

  stat(driver, written, flags) {
    const path = driver.files.forReading(written, "stat");
    if (path === undefined) return 0;
    const status = driver.host.files.stat(path);
    if (status?.kind !== "file") return listFiles(driver, written, flags);
    const object = driver.objects.find(path);
    const loadedAt = object && driver.objects.isVisible(object) ? object.createdAt : 0;
    return [status.size, toSeconds(status.modified), loadedAt, toSeconds(status.changed)];
  },

  read_file: (driver, path, first = 0, count = 0) => readLines(driver, path, first, count),

  tail(driver, written) {
    const path = driver.files.forReading(written, "tail");
    const bytes = path === undefined ? undefined : readEnd(driver.host.files, path, TAIL_LENGTH);
    if (bytes) driver.messages.write(tailOf(textOf(driver, bytes), TAIL_LENGTH));
    return Number(bytes !== undefined);
  },

  write_file(driver, written, text, flags) {
    const { files, host, settings } = driver;
    const path = files.forWriting(written, "write_file");
    if (path === undefined) return 0;
    if (settings.profile.legacy) restoreFolder(driver, folderOf(path));
    const bytes = driver.codec.encode(text);
    const data = flags & COMPRESS ? host.compression.compress("gzip", bytes) : bytes;
    const outcome = attempt(() => (flags & OVERWRITE ? host.files.write(path, data) : host.files.append(path, data)));
    if (!(outcome instanceof HostError)) return 1;
    const purpose = flags & OVERWRITE ? "overwrite" : "append";
    return fail(`Wrong permissions for opening file /${path} for ${purpose}.\n"${systemReason(outcome.code).text}"`);
  },

  read_bytes(driver, path, offset = 0, length = 0) {
    const bytes = readRange(driver, path, offset, length);
    return bytes ? textOf(driver, bytes) : 0;
  },

  write_bytes: (driver, path, offset, text) => writeRange(driver, path, offset, driver.codec.encode(text)),

  read_buffer(driver, source, offset = 0, length = 0) {
    if (typeof source === "string") {
      const bytes = readRange(driver, source, offset, length);
      return bytes ? new ByteBuffer(Uint8Array.from(bytes)) : 0;
    }
    const { data } = source;
    const start = offset < 0 ? data.length + offset : offset;
    if (length < 0 || start < 0 || start >= data.length) return 0;
    return textOf(driver, data.subarray(start, length === 0 ? undefined : start + length));
  },

  write_buffer(driver, target, offset, value) {
    const data = bytesOf(driver, value);
    if (typeof target === "string") {
      if (value === 0) badArgument(driver, "write_buffer", 3, value, "string or buffer or an int other than 0");
      return writeRange(driver, target, offset, data);
    }
    const start = offset < 0 ? target.data.length + offset : offset;
    if (start < 0 || start + data.length > target.data.length) return 0;
    target.data.set(data, start);
    return 1;
  },

  cp(driver, writtenFrom, writtenTo) {
    const { files } = driver.host;
    const from = driver.files.forReading(writtenFrom, "move_file");
    const destination = driver.files.forWriting(writtenTo, "move_file");
    if (from === undefined) return -1;
    if (destination === undefined) return -2;
    const inFolder = targetOf(files, from, destination);
    const to = inFolder === destination ? destination : driver.files.forWriting(normalizePath(inFolder), "move_file");
    if (to === undefined) return -2;
    checkTransfer(driver, from, to);
    return succeeds(() => files.copy(from, to)) ? 1 : -1;
  },

  rename: (driver, from, to) => giveName(driver, "rename", from, to),

  link: (driver, from, to) => (driver.master.approves("valid_link", from, to) ? giveName(driver, "link", from, to) : 0),
} satisfies Partial<Efuns>;
