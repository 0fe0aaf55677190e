import { chargeForLength } from "@lpcc/data";
import { folderOf } from "@lpcc/dialects/basics";
import { attempt, HostError, succeeds } from "@lpcc/host";
import { ByteBuffer, fail, LpcError, type Value } from "@lpcc/runtime";
import {
  commonFileEfuns,
  FOLDER,
  listPath,
  NO_FILE,
  pathFromRoot,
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
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const OVERWRITE = 1;
const COMPRESS = 2;
const WITH_DETAILS = -1;
const LINE_FEED = 10;
const TAIL_LENGTH = 1080;
/** Few files have longer lines on average. */
const LIKELY_LINE_BYTES = 80;
const FIRST_PACKED_BYTES = 8192;

/** A string of the C driver ends at its first NUL. */
function textOf({ world, codec }: Uses<"codec" | "world">, bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return world.text.admit(codec.decode(end < 0 ? bytes : bytes.subarray(0, end)));
}

/** The first `plainLimit` bytes of a file, or `limit` of a gzip file. Only as much of that is unpacked as they need. */
function readUnpacked({ host }: Uses<"host">, path: string, limit: number, plainLimit: number): Uint8Array | undefined {
  const start = host.files.read(path, 0, plainLimit);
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

function readLines(
  parts: Uses<"config" | "host" | "codec" | "world" | "files">,
  written: string,
  first: number,
  count: number,
): string | 0 {
  const path = count < 0 ? undefined : parts.files.forReading(written, "read_file");
  if (path === undefined) return 0;
  const limit = parts.config.maxReadFileSize;
  const most = 2 * limit;
  // Some lines of a long file can mostly be had without reading and decoding the rest.
  const likely = count > 0 && first >= 0 ? Math.min(LIKELY_LINE_BYTES * (first + count), most) : most;
  for (let size = likely; ; size = most) {
    const bytes = readUnpacked(parts, path, most, size);
    if (!bytes) return 0;
    if (bytes.length === 0) return "";
    const text = parts.codec.decode(bytes);
    const start = startOfLine(text, first);
    const end = count > 0 && start >= 0 ? skipLines(text, start, count) : -1;
    if (end < 0 && size < most && bytes.length === size) continue;
    if (start < 0) return 0;
    const lines = text.slice(start, Math.min(end < 0 ? text.length : end, start + limit));
    const nul = lines.indexOf("\0");
    return parts.world.text.admit((nul < 0 ? lines : lines.slice(0, nul)).replaceAll("\r\n", "\n"));
  }
}

function readRange(
  parts: Uses<"config" | "host" | "files">,
  written: string,
  offset: number,
  length: number,
): Uint8Array | undefined {
  const path = length < 0 ? undefined : parts.files.forReading(written, "read_bytes");
  const size = path === undefined ? NO_FILE : sizeOf(parts.host.files.stat(path));
  if (path === undefined || size < 0) return undefined;
  if ((length || size) > parts.config.maxByteTransfer) fail("Transfer exceeded maximum allowed number of bytes.");
  const start = offset < 0 ? size + offset : offset;
  return start < 0 || start >= size ? undefined : parts.host.files.read(path, start, length || size);
}

function writeRange(
  parts: Uses<"config" | "host" | "files">,
  written: string,
  offset: number,
  data: Uint8Array,
): number {
  const { files } = parts.host;
  const path = parts.files.forWriting(written, "write_bytes");
  if (path === undefined || data.length > parts.config.maxByteTransfer) return 0;
  if (!files.stat(path) && !succeeds(() => files.write(path, new Uint8Array()))) return 0;
  const size = sizeOf(files.stat(path));
  const start = offset < 0 ? size + offset : offset;
  return Number(start >= 0 && start <= size && data.length > 0 && succeeds(() => files.writeAt(path, start, data)));
}

function bytesOf({ codec }: Uses<"codec">, data: string | number | ByteBuffer): Uint8Array {
  if (typeof data === "string") return codec.encode(data);
  return typeof data === "number" ? Uint8Array.of(data >> 24, data >> 16, data >> 8, data) : data.data;
}

function listFiles(parts: Uses<"config" | "host" | "world" | "files">, written: string, flags: number): Value[] | 0 {
  const { files } = parts.host;
  const path = parts.files.forReading(written, "stat");
  const listing = path === undefined ? undefined : listPath(files, path);
  if (!listing) return 0;
  return listing.names.slice(0, parts.config.maxArraySize).map((name) => {
    parts.world.text.admit(name);
    if (flags !== WITH_DETAILS) return name;
    const status = files.stat(pathFromRoot(pathIn(listing, name)));
    return [name, status ? sizeOf(status) : 0, toSeconds(status?.modified ?? 0)];
  });
}

function checkTransfer({ host }: Uses<"host">, from: string, to: string): void {
  if (!host.files.stat(from)) fail(`/${from}: lstat failed`);
  if (sizeOf(host.files.stat(folderOf(to))) >= 0) fail(`/${to}: unknown error`);
  if (pathFromRoot(from) === pathFromRoot(to)) throw new LpcError(`\`/${from}' and \`/${to}' are the same file`);
}

/** `rename()` and `link()` give 0 for success. */
function giveName(
  parts: Uses<"host" | "files">,
  how: "rename" | "link",
  writtenFrom: string,
  writtenTo: string,
): number {
  const { files } = parts.host;
  const source = parts.files.forWriting(writtenFrom, "rename");
  const destination = source === undefined ? undefined : parts.files.forWriting(writtenTo, "rename");
  if (source === undefined || destination === undefined) return 1;
  const from = withoutTrailingSlashes(source);
  const to = targetOf(files, from, destination);
  checkTransfer(parts, from, to);
  if (sizeOf(files.stat(to)) === FOLDER) throw new LpcError(`/${to}: cannot overwrite directory`);
  if (!succeeds(() => files[how](from, to)))
    fail(`cannot ${how === "link" ? "link" : "move"} \`/${from}' to \`/${to}'`);
  return 0;
}

/** Old mudlibs come from archives and repositories that dropped their empty folders, such as those for logs. */
export function restoreFolder(parts: Uses<"host" | "files">, folder: string): void {
  if (folder === "" || parts.host.files.stat(folder)) return;
  restoreFolder(parts, folderOf(folder));
  if (commonFileEfuns.mkdir(parts, `/${folder}`)) {
    parts.host.process.log(`Made the missing folder /${folder}.`);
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

  stat(parts, written, flags) {
    const path = parts.files.forReading(written, "stat");
    if (path === undefined) return 0;
    const status = parts.host.files.stat(path);
    if (status?.kind !== "file") return listFiles(parts, written, flags);
    const object = parts.objects.find(path);
    const loadedAt = object && parts.objects.isVisible(object) ? object.createdAt : 0;
    return [status.size, toSeconds(status.modified), loadedAt, toSeconds(status.changed)];
  },

  read_file: (parts, path, first = 0, count = 0) => readLines(parts, path, first, count),

  tail(parts, written) {
    const path = parts.files.forReading(written, "tail");
    const bytes = path === undefined ? undefined : readEnd(parts.host.files, path, TAIL_LENGTH);
    if (bytes) parts.messages.write(tailOf(textOf(parts, bytes), TAIL_LENGTH));
    return Number(bytes !== undefined);
  },

  write_file(parts, written, text, flags) {
    const { files, host, profile } = parts;
    const path = files.forWriting(written, "write_file");
    if (path === undefined) return 0;
    if (profile.legacy) restoreFolder(parts, folderOf(path));
    const bytes = parts.codec.encode(text);
    const data = flags & COMPRESS ? host.compression.compress("gzip", bytes) : bytes;
    const outcome = attempt(() => (flags & OVERWRITE ? host.files.write(path, data) : host.files.append(path, data)));
    if (!(outcome instanceof HostError)) return 1;
    const purpose = flags & OVERWRITE ? "overwrite" : "append";
    return fail(`Wrong permissions for opening file /${path} for ${purpose}.\n"${systemReason(outcome.code).text}"`);
  },

  read_bytes(parts, path, offset = 0, length = 0) {
    const bytes = readRange(parts, path, offset, length);
    return bytes ? textOf(parts, bytes) : 0;
  },

  write_bytes: (parts, path, offset, text) => writeRange(parts, path, offset, parts.codec.encode(text)),

  read_buffer(parts, source, offset = 0, length = 0) {
    if (typeof source === "string") {
      const bytes = readRange(parts, source, offset, length);
      return bytes ? new ByteBuffer(Uint8Array.from(bytes)) : 0;
    }
    const { data } = source;
    const start = offset < 0 ? data.length + offset : offset;
    if (length < 0 || start < 0 || start >= data.length) return 0;
    return textOf(parts, data.subarray(start, length === 0 ? undefined : start + length));
  },

  write_buffer(parts, target, offset, value) {
    const data = bytesOf(parts, value);
    if (typeof target === "string") {
      if (value === 0) badArgument(parts, "write_buffer", 3, value, "string or buffer or an int other than 0");
      return writeRange(parts, target, offset, data);
    }
    const start = offset < 0 ? target.data.length + offset : offset;
    if (start < 0 || start + data.length > target.data.length) return 0;
    target.data.set(data, start);
    return 1;
  },

  cp(parts, writtenFrom, writtenTo) {
    const { files } = parts.host;
    const from = parts.files.forReading(writtenFrom, "move_file");
    const destination = parts.files.forWriting(writtenTo, "move_file");
    if (from === undefined) return -1;
    if (destination === undefined) return -2;
    const inFolder = targetOf(files, from, destination);
    const to = inFolder === destination ? destination : parts.files.forWriting(pathFromRoot(inFolder), "move_file");
    if (to === undefined) return -2;
    checkTransfer(parts, from, to);
    return succeeds(() => files.copy(from, to)) ? 1 : -1;
  },

  rename: (parts, from, to) => giveName(parts, "rename", from, to),

  link: (parts, from, to) => (parts.master.approves("valid_link", from, to) ? giveName(parts, "link", from, to) : 0),
} satisfies Efuns<
  "config" | "profile" | "host" | "codec" | "world" | "master" | "files" | "formatter" | "objects" | "messages"
>;
