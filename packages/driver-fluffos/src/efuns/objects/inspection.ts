import { encodeUtf8, succeeds } from "@lpcc/host";
import { Bytes, isDead, type LpcObject, Mapping, Struct, type Value } from "@lpcc/runtime";
import { walk } from "../../objects/reachability.ts";
import { Flag, hasFlag } from "../../objects/state.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

/** Rough sizes in V8's heap, which cannot be asked for one value. */
const SLOT_BYTES = 8;
const HEADER_BYTES = 16;
const OBJECT_BYTES = 200;

function estimateBytes(values: readonly Value[]): number {
  let bytes = 0;
  walk(values, (value) => {
    const content = typeof value === "string" ? value.length : value instanceof Bytes ? value.data.length : 0;
    bytes += SLOT_BYTES + content + (typeof value === "number" || value === null ? 0 : HEADER_BYTES);
  });
  return bytes;
}

function reclaimFrom(value: Value): number {
  if (value instanceof Mapping) {
    const before = value.size;
    const withDeadValue = value
      .dropDeadKeys()
      .keys()
      .filter((key) => isDead(value.get(key)));
    for (const key of withDeadValue) value.set(key, 0);
    return before - value.size + withDeadValue.length;
  }
  const cells = value instanceof Struct ? value.values : Array.isArray(value) ? value : [];
  let count = 0;
  cells.forEach((cell, index) => {
    if (!isDead(cell)) return;
    cells[index] = 0;
    count++;
  });
  return count;
}

function table(rows: Record<string, string | number | boolean>): string {
  const shown = (value: string | number | boolean): string =>
    typeof value === "boolean" ? `${value}`.toUpperCase() : `${value}`;
  return Object.entries(rows)
    .map(([label, value]) => `${label.padEnd(18)}: ${shown(value)}\n`)
    .join("");
}

function describeState({ connections, timers }: Uses<"connections" | "timers">, object: LpcObject): string {
  return table({
    O_HEART_BEAT: timers.heartBeats.has(object),
    O_IS_WIZARD: hasFlag(object, Flag.wizard),
    O_ENABLE_COMMANDS: object.commandsEnabled,
    O_CLONE: object.isClone,
    O_VIRTUAL: hasFlag(object, Flag.virtual),
    O_DESTRUCTED: object.dead,
    O_ONCE_INTERACTIVE: connections.wasInteractive(object),
    O_RESET_STATE: !object.usedSinceReset,
    O_NOTIFY_DESTRUCT: hasFlag(object, Flag.wantsOnDestruct),
    "total light": object.light,
    time_of_ref: object.lastUsed,
    name: `'/${object.name}'`,
  });
}

function describeProgram({ program }: LpcObject): string {
  const { functions, variables, inherits } = program.interface;
  const counts = { "num functions": functions.length, "num vars": variables.length, "num inherits": inherits.length };
  return `Name /${program.path}\n${table(counts)}`;
}

function describeMemory({ host }: Uses<"host">): string {
  const { process } = host;
  return table({ "Heap bytes": process.heapBytes(), "Peak resident kB": process.usage().maxResidentKilobytes });
}

export const inspectionEfuns = {
  memory_info({ traits, host, objects }, object) {
    if (object) return OBJECT_BYTES + estimateBytes(object.slots);
    if (traits.memoryInUse === "heap") return host.process.heapBytes();
    // Mudlibs ask around every command, so this leaves out what the variables refer to.
    return objects.all().reduce((bytes, { slots }) => bytes + OBJECT_BYTES + SLOT_BYTES * slots.length, 0);
  },

  memory_summary({ objects }) {
    const programs = new Map<string, Mapping>();
    for (const { program, slots } of objects.all()) {
      const sizes = programs.get(program.path) ?? new Mapping();
      programs.set(program.path, sizes);
      program.variables.forEach(({ declaration: { name } }, slot) => {
        sizes.set(name, Number(sizes.get(name) ?? 0) + estimateBytes([slots[slot]]));
      });
    }
    return Mapping.from(programs);
  },

  reclaim_objects({ objects, reprogramming }) {
    reprogramming.replaceSoon();
    let count = 0;
    const variables = objects.all().map(({ slots }) => slots);
    walk(variables, (value) => {
      count += reclaimFrom(value);
    });
    return count;
  },

  get_garbage: ({ garbage, config }) => garbage.list().slice(0, config.maxArraySize),

  dump_file_descriptors({ connections, sockets }) {
    const rows = [
      ...connections.users().map((user) => `connection  /${user.name}\n`),
      ...sockets.table.filter(({ state }) => state !== "CLOSED").map(({ owner }) => `socket      /${owner.name}\n`),
    ];
    return `Kind        Owner\n----------  -----\n${rows.join("")}`;
  },

  malloc_status: describeMemory,

  mud_status(parts) {
    const all = parts.objects.all();
    const counts = table({
      Objects: all.length,
      Clones: all.filter(({ isClone }) => isClone).length,
      Programs: new Set(all.map(({ program }) => program)).size,
      Livings: all.filter(({ commandsEnabled }) => commandsEnabled).length,
      Users: parts.connections.users().length,
    });
    return counts + describeMemory(parts);
  },

  dumpallobj({ files, host, objects, timers, messages }, written = "/OBJ_DUMP") {
    const path = files.forWriting(written, "dumpallobj");
    const lines = objects.all().map((object) => {
      const heart = timers.heartBeats.has(object) ? "HB" : "  ";
      const bytes = OBJECT_BYTES + estimateBytes(object.slots);
      return `${object.name.padEnd(20)} ${bytes} ${heart} ${object.environment?.name ?? "--"}\n`;
    });
    if (path === undefined || !succeeds(() => host.files.write(path, encodeUtf8(lines.join(""))))) {
      messages.write(`Unable to open '${written}' for writing.\n`);
    }
  },

  debug_info(parts, topic, object) {
    if (topic === 0) return describeState(parts, object);
    if (topic === 1) return describeProgram(object);
    if (topic !== 2) badArgument(parts, "debug_info", 1, topic, "0, 1 or 2");
    const lines = object.program.variables.map(
      ({ declaration }, slot) => `${declaration.name}: ${parts.formatter.describe(object.slots[slot])}\n`,
    );
    return lines.join("");
  },
} satisfies Efuns<
  | "reprogramming"
  | "traits"
  | "config"
  | "host"
  | "files"
  | "formatter"
  | "connections"
  | "timers"
  | "objects"
  | "messages"
  | "sockets"
  | "garbage"
>;
