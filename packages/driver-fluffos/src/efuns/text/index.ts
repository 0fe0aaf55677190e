import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { deepInventoryOf } from "@lpcc/rooms";
import { isObject, live, type Value } from "@lpcc/runtime";
import { type CommandGrammar, matchCommand } from "@lpcc/text/phrases";
import { distance } from "fastest-levenshtein";
import { terminalColour } from "../../text/colour.ts";
import { guessPlural, spellNumber } from "../../text/english.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const largestSpelledNumber = 99_999;

/** One character for each UTF-8 byte. */
function asBytes(text: string): string {
  return Array.from(encodeUtf8(text), (byte) => String.fromCharCode(byte)).join("");
}

export function scanFormat(
  parts: Uses<"formatter" | "scanner">,
  input: Value,
  format: Value,
  targetCount: number,
): Value[] {
  if (typeof input !== "string") return badArgument(parts, "sscanf", 1, live(input), "string");
  if (typeof format !== "string") return badArgument(parts, "sscanf", 2, live(format), "string");
  return parts.scanner.scan(input, format, targetCount);
}

export function parseCommand(
  parts: Uses<"world" | "master" | "formatter" | "livings">,
  command: Value,
  where: Value,
  pattern: Value,
): (Value | undefined)[] {
  const refuse = (position: number, value: Value, expected: string): never =>
    badArgument(parts, "parse_command", position, live(value), expected);
  if (typeof command !== "string") return refuse(1, command, "string");
  const objects = isObject(where) ? deepInventoryOf(where, [where]) : where;
  if (!Array.isArray(objects)) return refuse(2, where, "array or object");
  if (typeof pattern !== "string") return refuse(3, pattern, "string");
  const { world, master, livings } = parts;
  const grammar: CommandGrammar = {
    world,
    adjectiveApply: "parse_command_adjective_id_list",
    assignsEmptyText: true,
    bareOrdinalMatchesAll: false,
    askMaster: (apply) => (master.object ? world.calls.apply(master.object, apply) : undefined),
    guessPlural,
    findLiving: (name) => livings.findPlayer(name) ?? livings.find(name),
  };
  return matchCommand(grammar, command, objects, pattern, []);
}

export const textEfuns = {
  sprintf: (parts, format, ...args) => parts.formatter.format(format, args),

  printf({ formatter, messages, world }, format, ...args) {
    if (world.thisPlayer) messages.tell(world.thisPlayer, formatter.format(format, args));
  },

  strwidth({ traits, formatter, codec }, text) {
    if (traits.strwidthCounts === "columns") return formatter.ruler.width(text);
    const bytes = codec.encode(text);
    return traits.strwidthCounts === "bytes" ? bytes.length : [...decodeUtf8(bytes)].length;
  },

  terminal_colour: ({ world, codec }, text, codes, wrap = 0, indent = 0) =>
    terminalColour(world, codec, text, codes, wrap, indent),
  pluralize: ({ plurals }, phrase) => (phrase === "" ? 0 : plurals.get(phrase)),

  query_num(_, number, limit) {
    const isMany = number < 0 || number > largestSpelledNumber || (limit !== 0 && number > limit);
    return isMany ? "many" : spellNumber(number);
  },

  string_difference({ world }, one, other) {
    world.charge((one.length * other.length) / 256);
    return distance(asBytes(one), asBytes(other));
  },
} satisfies Efuns<"traits" | "codec" | "world" | "formatter" | "messages" | "plurals">;
