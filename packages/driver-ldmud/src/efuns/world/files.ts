import { textAsBytes } from "@lpcc/data";
import { folderOf } from "@lpcc/dialects/basics";
import {
  GETDIR_ACCESS,
  GETDIR_DATES,
  GETDIR_MODES,
  GETDIR_NAMES,
  GETDIR_PATH,
  GETDIR_SIZES,
} from "@lpcc/dialects/ldmud";
import { attempt, type FileStatus, HostError, succeeds } from "@lpcc/host";
import { Bytes, fail, type Value } from "@lpcc/runtime";
import {
  commonFileEfuns,
  FOLDER,
  listPath,
  PIECE_BYTES,
  pathFromRoot,
  pathIn,
  readEnd,
  sizeOf,
  skipLines,
  systemReason,
  tailOf,
  targetOf,
  toSeconds,
  withoutTrailingSlashes,
} from "@lpcc/runtime/files";
import { encodeFile, encodingNamed, FileDecoder } from "../../files/file-encoding.ts";
import { type LineRange, selectLines } from "../../files/file-lines.ts";
import type { Efuns, Uses } from "../types.ts";

const OVERWRITE = 1;
const TO_THE_END = -1;
const MOST_CAT_LINES = 50;
const TAIL_LENGTH = 1080;

const DETAILS: readonly (readonly [number, (status: FileStatus | undefined) => number])[] = [
  [GETDIR_SIZES, sizeOf],
  [GETDIR_DATES, (status) => toSeconds(status?.modified ?? 0)],
  [GETDIR_ACCESS, (status) => toSeconds(status?.accessed ?? 0)],
  [GETDIR_MODES, (status) => status?.mode ?? 0],
];

function exceeds(size: number, limit: number): boolean {
  return limit > 0 && size > limit;
}

interface LineRequest extends LineRange {
  readonly encoding?: string;
}

function readLines(
  parts: Uses<"settings" | "host" | "world" | "limits" | "files" | "rulings">,
  written: string,
  operation: string,
  request: LineRequest,
): string | undefined {
  const { first, count, encoding } = request;
  if (encoding !== undefined) encodingNamed(parts, encoding.split("//")[0], encoding);
  const limit = parts.limits.current.fileTransfer;
  const path = count < TO_THE_END ? undefined : parts.files.forReading(written, operation);
  if (path === undefined) return undefined;
  const { files } = parts.host;
  const start = files.read(path, 0, PIECE_BYTES);
  if (!start?.length) return undefined;
  const sizeOfWhole = (): number => (start.length < PIECE_BYTES ? start.length : sizeOf(files.stat(path)));
  if (first === 0 && count === 0 && exceeds(sizeOfWhole(), limit)) return undefined;
  return selectLines(parts, new FileDecoder(parts, written, encoding).decodePieces(files, path, start), request);
}

export const fileEfuns = {
  ...commonFileEfuns,

  get_dir({ files, host, world, names }, written, mask) {
    const path = files.forReading(written, "get_dir");
    const listing = path === undefined ? undefined : listPath(host.files, path);
    if (!listing) return 0;
    const details = DETAILS.filter(([bit]) => mask & bit);
    const entries: Value[] = [];
    for (const name of listing.names) {
      const whole = pathIn(listing, world.text.admit(name));
      if (mask & GETDIR_PATH) entries.push(names.compat ? whole : `/${whole}`);
      else if (mask & GETDIR_NAMES) entries.push(name);
      const status = details.length > 0 ? host.files.stat(pathFromRoot(whole)) : undefined;
      for (const [, read] of details) entries.push(read(status));
    }
    world.checkArraySize(entries.length);
    return entries;
  },

  read_file: (parts, written, first = 0, count = 0, encoding = undefined) =>
    readLines(parts, written, "read_file", { first, count, encoding }) ?? 0,

  cat(parts, written, first = 1, count = 0) {
    const text = count < 0 ? undefined : readLines(parts, written, "print_file", { first, count: count || TO_THE_END });
    if (!text) return 0;
    const cut = skipLines(text, 0, MOST_CAT_LINES);
    const shown = cut < 0 ? text : text.slice(0, cut);
    parts.messages.write(shown.length < text.length ? `${shown}*****TRUNCATED****\n` : shown);
    return shown.split("\n").length - 1;
  },

  tail(parts, written) {
    const path = parts.files.forReading(written, "tail");
    const bytes = path === undefined ? undefined : readEnd(parts.host.files, path, TAIL_LENGTH);
    if (!bytes) return 0;
    parts.messages.write(
      parts.world.text.admit(tailOf(new FileDecoder(parts, written).decode(bytes).text, TAIL_LENGTH)),
    );
    return 1;
  },

  write_file(parts, written, text, flags = 0, encoding = undefined) {
    const { files } = parts.host;
    const path = parts.files.forWriting(written, "write_file");
    if (path === undefined) return 0;
    const data = encodeFile(parts, written, text, encoding);
    const outcome = attempt(() => (flags & OVERWRITE ? files.write(path, data) : files.append(path, data)));
    if (!(outcome instanceof HostError)) return 1;
    const reason = systemReason(outcome.code);
    return fail(`Could not open ${path} for append: (${reason.number}) ${reason.text}.`);
  },

  read_bytes({ files, host, limits }, written, offset = 0, length = undefined) {
    if (length !== undefined && (length < 0 || exceeds(length, limits.current.byteTransfer))) return 0;
    const path = files.forReading(written, "read_bytes");
    if (path === undefined) return 0;
    const start = offset < 0 ? Math.max(sizeOf(host.files.stat(path)) + offset, 0) : offset;
    const bytes = host.files.read(path, start, length);
    return bytes?.length ? new Bytes(bytes) : 0;
  },

  write_bytes({ files, host, limits }, written, offset, given) {
    const data = typeof given === "string" ? textAsBytes(given) : given.data;
    const path = files.forWriting(written, "write_bytes");
    if (path === undefined || data.length === 0 || exceeds(data.length, limits.current.byteTransfer)) return 0;
    const size = sizeOf(host.files.stat(path));
    const start = offset < 0 ? size + offset : offset;
    return Number(start >= 0 && start <= size && succeeds(() => host.files.writeAt(path, start, data)));
  },

  copy_file({ files, host }, writtenFrom, writtenTo) {
    const from = files.forReading(writtenFrom, "copy_file");
    if (from === undefined || sizeOf(host.files.stat(from)) === FOLDER) return 1;
    const destination = files.forWriting(writtenTo, "copy_file");
    if (destination === undefined) return 1;
    const to = targetOf(host.files, from, destination);
    if (!host.files.stat(from)) fail(`${from}: lstat failed`);
    if (sizeOf(host.files.stat(folderOf(to))) >= 0) fail(`${to}: unknown error`);
    if (pathFromRoot(from) === pathFromRoot(to)) fail(`'${from}' and '${to}' are the same file`);
    if (sizeOf(host.files.stat(to)) === FOLDER) fail(`${to}: cannot overwrite directory`);
    return Number(!succeeds(() => host.files.copy(from, to)));
  },

  rename({ files, host }, writtenFrom, writtenTo) {
    const source = files.forWriting(writtenFrom, "rename_from");
    const destination = source === undefined ? undefined : files.forWriting(writtenTo, "rename_to");
    if (source === undefined || destination === undefined) return 1;
    const from = withoutTrailingSlashes(source);
    const to = targetOf(host.files, from, destination);
    if (pathFromRoot(from) === pathFromRoot(to) || sizeOf(host.files.stat(to)) === FOLDER) return 1;
    return Number(!succeeds(() => host.files.rename(from, to)));
  },
} satisfies Efuns<"settings" | "host" | "names" | "world" | "limits" | "files" | "rulings" | "messages">;
