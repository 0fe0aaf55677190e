import { deepInventoryOf } from "@lpcc/rooms";
import { decay, fail, isObject, live, type Reference, type Value } from "@lpcc/runtime";
import { callDescribed, matchCommand } from "@lpcc/text/phrases";
import { TerminalEditor } from "../../editor/index.ts";
import { terminalColour } from "../../text/colour.ts";
import { ruler } from "../../text/ruler.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";
import { commandGrammar } from "./command-grammar.ts";
import { regexpEfuns } from "./regexps.ts";

type Assignments = readonly (Value | undefined)[];

export function scanFormat(
  parts: Uses<"scanner">,
  input: Value,
  format: Value,
  targetCount: number,
  targets?: readonly Value[],
): Assignments {
  if (typeof input !== "string") return badArgument("sscanf", 1, input, "string");
  if (typeof format !== "string") return badArgument("sscanf", 2, format, "string");
  return parts.scanner.scan(input, format, targetCount, targets);
}

export function parseCommand(
  parts: Uses<"world" | "master">,
  command: Value,
  where: Value,
  pattern: Value,
  targets: readonly Value[],
): Assignments {
  if (typeof command !== "string") return badArgument("parse_command", 1, command, "string");
  const objects = isObject(where) ? deepInventoryOf(where, [where]) : where;
  if (!Array.isArray(objects)) return badArgument("parse_command", 2, live(where), "array/object");
  if (typeof pattern !== "string") return badArgument("parse_command", 3, pattern, "string");
  return matchCommand(commandGrammar(parts), command, objects, pattern, targets);
}

function assign([result, ...values]: Assignments, targets: readonly Reference[]): number {
  targets.forEach((target, index) => {
    const value = values[index];
    if (value !== undefined) target.value = value;
  });
  return Number(result);
}

export const textEfuns = {
  sprintf: (parts, format, ...args) => parts.formatter.format(format, args),
  printf({ connections, formatter, messages, world }, format, ...args) {
    const text = formatter.format(format, args);
    if (world.thisPlayer) messages.tell(world.thisPlayer, text);
    else connections.send(null, text);
  },

  text_width: (_, text) => ruler.screenWidth(text),
  terminal_colour: ({ world }, text, codes, wrap = 0, indent = 0) => terminalColour(world, text, codes, wrap, indent),

  sscanf: ({ scanner }, input, format, ...targets) =>
    assign(scanner.scan(input, format, targets.length, targets.map(decay)), targets),

  parse_command: (parts, command, where, pattern, ...targets) =>
    assign(parseCommand(parts, command, where, pattern, targets.map(decay)), targets),

  process_string(parts, text) {
    const [first, ...pieces] = text.split("@@");
    let result = first;
    let followsCall = false;
    for (const piece of pieces) {
      const value = callDescribed(parts.world, parts.objects, piece);
      result += typeof value === "string" ? value : followsCall ? piece : `@@${piece}`;
      followsCall = typeof value === "string";
    }
    return result;
  },

  ed(parts, name, exitFunction) {
    const object = parts.world.thisObject;
    if (object.dead) fail("Calling ed from destructed object.");
    TerminalEditor.start(parts, name, typeof exitFunction === "string" ? { object, name: exitFunction } : undefined);
    return 1;
  },

  ...regexpEfuns,
} satisfies Efuns<
  "host" | "world" | "master" | "files" | "objects" | "connections" | "messages" | "formatter" | "patterns" | "scanner"
>;
