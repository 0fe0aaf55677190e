import { bytesAsText, isAscii, textAsBytes } from "@lpcc/data";
import { MalformedSave, savedVariablesOf } from "@lpcc/data/saving";
import { formatType } from "@lpcc/dialects/types";
import { attempt, decodeUtf8, HostError } from "@lpcc/host";
import {
  type Argument,
  conformsTo,
  decay,
  fail,
  type LpcObject,
  mayHoldAliases,
  Reference,
  storeArgument,
  typeOfValue,
} from "@lpcc/runtime";
import { isDiskFull, systemReason } from "@lpcc/runtime/files";
import { Version } from "../../saving/format.ts";
import { ValueReader } from "../../saving/reader.ts";
import { createSlotFinder } from "../../saving/slot-finder.ts";
import { ValueWriter } from "../../saving/writer.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

/** Saves hold passwords, so LDMud keeps them from other users. */
const NEW_SAVE_MODE = 0o640;
const VARIABLE_NAME = /([^ \n]*) /y;

function versionOf(efun: string, requested = -1): number {
  if (requested < -1 || requested > Version.current) {
    fail(`Illegal value for the format of ${efun}(): ${requested}, expected -1..${Version.current}`);
  }
  return requested === -1 ? Version.current : requested;
}

function saveFileOf(efun: string, name: string, permitted: string | undefined): string {
  if (permitted === undefined) fail(`Illegal use of ${efun}('${name}')`);
  return `${permitted.replace(/^\/+|\.c$/g, "")}.o`;
}

function writeVariables(
  parts: Uses<"world" | "efuns" | "simulEfuns" | "lambdas">,
  { program, slots }: LpcObject,
  version: number,
): ValueWriter {
  const writer = new ValueWriter(parts, version);
  return writer.writeSave(() => {
    for (const { name, slot } of savedVariablesOf(program).all) {
      writer.text(`${name} `);
      writer.writeVariable(slots, slot);
    }
  });
}

function readLineOrUndefined(reader: ValueReader): Argument | undefined {
  try {
    return reader.readLine();
  } catch (error) {
    if (error instanceof MalformedSave) return undefined;
    throw error;
  }
}

function assignVariable(
  parts: Uses<"world">,
  object: LpcObject,
  slot: number,
  value: Argument,
  place: () => string,
): void {
  const { program, slots } = object;
  const checks = program.interface.pragmas.runtimeTypeChecks;
  const { type } = program.variables[slot].declaration;
  if (checks && !conformsTo(decay(value), type)) {
    const found = formatType(typeOfValue(decay(value)));
    const message = `Bad type when restoring ${place()}. Expected ${formatType(type)}, got ${found}.`;
    if (checks === "warn") parts.world.hooks.warn(message);
    else fail(message);
  }
  // A plain assignment would write through a reference that the variable held before.
  if (value instanceof Reference || mayHoldAliases(slots)) storeArgument(slots, slot, value);
  else slots[slot] = value;
}

/** Variables that the text lacks keep their values. After a damaged line, those before it stay restored. */
function restoreVariables(
  parts: Uses<"world" | "efuns" | "simulEfuns" | "objects" | "lightweights" | "lambdas">,
  object: LpcObject,
  text: string,
  file?: string,
): void {
  const reader = new ValueReader(parts, text);
  const findSlot = createSlotFinder(object.program);
  let lineStart = 0;
  const place = (): string => (file ? `${object.name} from ${file} line ${reader.lineAt(lineStart)}` : object.name);
  for (; !reader.atEnd; lineStart = reader.position) {
    if (reader.readHeader()) continue;
    const [, name] = reader.match(VARIABLE_NAME) ?? fail(`Illegal format (version line) when restoring ${place()}.`);
    const value = readLineOrUndefined(reader) ?? fail(`Illegal format (value string) when restoring ${place()}.`);
    const slot = findSlot(name) ?? (file ? findSlot(decodeUtf8(textAsBytes(name))) : undefined);
    if (slot !== undefined) assignVariable(parts, object, slot, value, place);
  }
  reader.release();
}

/** Saves are ASCII. The driver takes any other byte, which older releases wrote, as Latin-1. */
function textOfSave(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  return isAscii(text) ? text : bytesAsText(bytes);
}

export const savingEfuns = {
  save_object(parts, first, second) {
    if (typeof first === "number" && second !== undefined) badArgument("save_object", 1, first, "string");
    const version = versionOf("save_object", typeof first === "number" ? first : second);
    const object = parts.world.thisObject;
    if (object.dead) return 0;
    if (typeof first !== "string") return writeVariables(parts, object, version).toText();

    const file = saveFileOf("save_object", first, parts.files.forWriting(first, "save_object"));
    const bytes = writeVariables(parts, object, version).toBytes();
    const refusal = attempt(() => parts.host.files.replace(file, bytes, NEW_SAVE_MODE));
    if (!(refusal instanceof HostError)) return 0;
    const message = `Could not open ${file} for a save: ${systemReason(refusal.code).text}.`;
    // The mudlib may catch the error and say nothing, and the admin must hear of a full disk.
    if (isDiskFull(refusal)) parts.host.process.log(message);
    return fail(message);
  },

  restore_object(parts, source) {
    const object = parts.world.thisObject;
    if (object.dead) return 0;
    if (object.slots.length === 0) return 1;
    if (source.startsWith("#")) {
      restoreVariables(parts, object, source);
      return 1;
    }
    const file = saveFileOf("restore_object", source, parts.files.forReading(source, "restore_object"));
    const bytes = parts.host.files.read(file);
    if (!bytes?.length) return 0;
    restoreVariables(parts, object, textOfSave(bytes), file);
    return 1;
  },

  save_value(parts, value, version) {
    const writer = new ValueWriter(parts, versionOf("save_value", version));
    return writer.writeSave(() => writer.writeLine(value)).toText();
  },

  restore_value(parts, text) {
    const reader = new ValueReader(parts, text);
    if (!reader.readHeader() && text.startsWith("#") && !text.includes("\n")) fail("No data given.");
    const value = readLineOrUndefined(reader) ?? fail("Illegal format when restoring a value.");
    if (!reader.atEnd) fail("Illegal format when restoring a value: extraneous characters at the end.");
    reader.release();
    return decay(value);
  },
} satisfies Efuns<"host" | "world" | "efuns" | "simulEfuns" | "files" | "objects" | "lightweights" | "lambdas">;
