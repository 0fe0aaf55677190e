import { Code, type SavedVariables, savedVariablesOf } from "@lpcc/data/saving";
import { folderOf } from "@lpcc/dialects/basics";
import { attempt, HostError, succeeds } from "@lpcc/host";
import { BoundedCache, fail, type LpcObject, type Program, utf8Length } from "@lpcc/runtime";
import { isDiskFull, systemReason } from "@lpcc/runtime/files";
import { readValue, writeValue } from "../../saving/values.ts";
import { ValueWriter } from "../../saving/writer.ts";
import type { Efuns, Uses } from "../types.ts";
import { restoreFolder } from "../world/files.ts";
import { expandIfGzip } from "./buffers.ts";

const COMPRESS = 2;
const LONGEST_NAME = 99;

const unquoted = new BoundedCache((text) => text.replaceAll('"', ""));

interface SaveFiles {
  readonly stem: string;
  readonly plain: string;
  readonly compressed: string;
}

/** The name may come with a source file's extension, with a save file's, or with none. */
function saveFilesFor({ profile }: Uses<"profile">, name: string): SaveFiles {
  const { SAVE_EXTENSION = '".o"', SAVE_GZ_EXTENSION = '".o.gz"' } = profile.options;
  const [plain, compressed] = [unquoted.get(SAVE_EXTENSION), unquoted.get(SAVE_GZ_EXTENSION)];
  const given = [".lpc", ".c", plain, compressed].find((extension) => name.endsWith(extension)) ?? "";
  const stem = name.slice(0, name.length - given.length);
  return { stem, plain: stem + plain, compressed: stem + compressed };
}

/** Asks the master about a save file, by the name that the mudlib's driver would have shown it. */
function permittedPath(
  parts: Uses<"profile" | "traits">,
  whole: string,
  ask: (path: string) => string | undefined,
): string | undefined {
  if (!parts.traits.asksAboutSaveStem) return ask(whole);
  const { stem } = saveFilesFor(parts, whole);
  const allowed = ask(stem);
  return allowed === undefined ? ask(whole) : allowed + whole.slice(stem.length);
}

function variablesToSave({ program, slots }: LpcObject, keepsZeros: boolean): SavedVariables["all"] {
  return savedVariablesOf(program).all.filter(({ slot }) => keepsZeros || (slots[slot] !== 0 && slots[slot] !== null));
}

function writeVariables({ world }: Uses<"world">, object: LpcObject, keepsZeros: boolean): ValueWriter {
  const writer = new ValueWriter(world);
  writer.text(headerOf(object));
  for (const { name, slot } of variablesToSave(object, keepsZeros)) {
    writer.text(`${name} `);
    writer.value(object.slots[slot]);
    writer.byte(Code.newline);
  }
  return writer;
}

function headerOf({ program }: LpcObject): string {
  return `#/${program.path}\n`;
}

function programCount({ parents }: Program): number {
  return parents.reduce((count, parent) => count + programCount(parent), 1);
}

/** Gives 0 if the disk is full. Otherwise the driver's count: the text after the header, plus 1 per variable and per program. */
function saveToFile(
  parts: Uses<"profile" | "traits" | "host" | "codec" | "world" | "log" | "files">,
  object: LpcObject,
  name: string,
  flags: number,
): number {
  const { files, compression } = parts.host;
  const { plain, compressed } = saveFilesFor(parts, name);
  const compresses = (flags & COMPRESS) !== 0;
  const file = permittedPath(parts, compresses ? compressed : plain, (path) =>
    parts.files.forWriting(path, "save_object"),
  );
  if (file === undefined) fail("Denied write permission in save_object().");
  if (parts.profile.legacy) restoreFolder(parts, folderOf(file));
  const keepsZeros = (flags & ~COMPRESS) !== 0;
  const written = writeVariables(parts, object, keepsZeros);
  const bytes = parts.codec.isBytes ? parts.codec.encode(written.toText()) : written.toBytes();
  const refusal = attempt(() => files.replace(file, compresses ? compression.compress("gzip", bytes) : bytes));
  if (refusal instanceof HostError) {
    const [shown, cause] = [`/${file.replace(/^\//, "")}`, systemReason(refusal.code).text];
    if (!isDiskFull(refusal)) fail(`Could not open ${shown} for a save: ${cause}.`);
    parts.log.write(`save_object() could not write ${shown}, which stays as it was: ${cause}.\n`);
    return 0;
  }
  // Restoring prefers the compressed file, so the other form must not stay behind.
  const saved = saveFilesFor(parts, file);
  const stale = compresses ? saved.plain : saved.compressed;
  if (file === (compresses ? saved.compressed : saved.plain) && files.stat(stale)) succeeds(() => files.remove(stale));
  return (
    bytes.length -
    utf8Length(headerOf(object)) +
    variablesToSave(object, keepsZeros).length +
    programCount(object.program)
  );
}

interface SaveText {
  readonly text: string;
  readonly file?: string;
  readonly hasInvalidBytes?: boolean;
}

/** The variables before a damaged line stay restored. */
function restoreVariables({ world }: Uses<"world">, object: LpcObject, save: SaveText, keepsOthers: boolean): void {
  const { text, file, hasInvalidBytes } = save;
  const { all, slotsByName } = savedVariablesOf(object.program);
  if (!keepsOthers) for (const { slot } of all) object.slots[slot] = null;
  let lineNumber = 0;
  let name = "";
  const from = (): string => (file ? ` from /${file.replace(/^\//, "")} line ${lineNumber}` : "");
  const place = (): string => ` while restoring ${name}${from()}`;
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf("\n", start);
    const line = end < 0 ? text.slice(start) : text.slice(start, text[end - 1] === "\r" ? end - 1 : end);
    start = end < 0 ? text.length : end + 1;
    lineNumber++;
    if (line[0] === "#") continue;
    const space = line.indexOf(" ");
    if (space < 0 || space > LONGEST_NAME)
      fail(`restore_object(): Illegal file format - 1 (${line.slice(0, LONGEST_NAME)})${from()}.`);
    name = line.slice(0, space);
    if (hasInvalidBytes && line.includes("\ufffd")) fail(`restore_object(): Invalid utf8 string${place()}.`);
    const value = readValue(world, line.slice(space + 1), place);
    const slot = slotsByName.get(name)?.[0];
    if (slot !== undefined) object.slots[slot] = value;
    else world.calls.apply(object, "restore_lost_variable", [value, name]);
  }
}

export const savingEfuns = {
  save_object(parts, first = 0, second) {
    if (typeof first !== "string" && second !== undefined)
      fail("first argument must be a string for save_object with 2 args");
    const object = parts.world.thisObject;
    if (object.dead) return typeof first === "string" ? 0 : null;
    if (typeof first === "string") return saveToFile(parts, object, first, second ?? 0);
    const text = writeVariables(parts, object, first !== 0).toText();
    return text.length <= parts.world.limits.stringLength ? text : null;
  },

  restore_object(parts, name, keepsOthers = 0) {
    const { host, world } = parts;
    const object = world.thisObject;
    if (object.dead) return 0;
    const { plain, compressed } = saveFilesFor(parts, name);
    const packed = compressed.replace(/^\/+/, "");
    const wanted = host.files.stat(packed) ? `/${packed}` : plain;
    const file =
      permittedPath(parts, wanted, (path) => parts.files.forReading(path, "restore_object")) ??
      fail(`restore_object: read permission denied: ${wanted}.`);
    const stored = host.files.read(file);
    if (!stored?.length) return 0;
    const bytes =
      expandIfGzip(parts, stored) ?? fail(`restore_object: Error reading file: ${file}, error: damaged gzip data.`);
    const text = parts.codec.decode(bytes);
    const hasInvalidBytes = text.includes("\ufffd") && host.encoding("UTF-8")?.decode(bytes) === undefined;
    restoreVariables(parts, object, { text, file, hasInvalidBytes }, keepsOthers !== 0);
    return 1;
  },

  restore_from_string(parts, text, keepsOthers) {
    restoreVariables(parts, parts.world.thisObject, { text }, keepsOthers !== 0);
  },

  save_variable: ({ world }, value) => writeValue(world, value),

  restore_variable: (parts, text) => readValue(parts.world, text),
} satisfies Efuns<"traits" | "profile" | "host" | "codec" | "world" | "log" | "files">;
