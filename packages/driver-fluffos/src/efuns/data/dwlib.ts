// FluffOS's optional dwlib package. The functions and objects that it calls by name are part of its definition.

import { chargeForLength, mapArray, randomBelow } from "@lpcc/data";
import { hasOption } from "@lpcc/dialects";
import {
  decay,
  fail,
  isObject,
  isZero,
  LpcObject,
  live,
  Mapping,
  Origin,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import { slotsOf } from "../../mappings/order.ts";
import { DEEPEST_NESTING } from "../../saving/writer.ts";
import type { Efuns, Uses } from "../types.ts";
import { replaceString } from "./strings.ts";

const VOWEL = /^[aeiou]/i;
const LONGEST_DESCRIPTION = 1999;
const MARKUP: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "\x1b[4z<BR>",
};

function ask({ world }: Uses<"world">, object: Value, name: string, ...args: Value[]): Value {
  return isObject(object) ? (world.calls.apply(object, name, args, Origin.efun) ?? 0) : 0;
}

function askForInt(parts: Uses<"world">, object: Value, name: string, ...args: Value[]): number {
  const answer = ask(parts, object, name, ...args);
  return typeof answer === "number" ? answer : 0;
}

function escapeMarkup({ world }: Uses<"world">, text: string, special: RegExp): string {
  chargeForLength(world, text.length);
  const escaped = text.replace(special, (character) => MARKUP[character]);
  return world.text.slice(escaped, 0, world.limits.stringLength);
}

function pairsOf(items: readonly Value[], oddSize: string): [Value, Value][] {
  if (items.length % 2 === 1) fail(oddSize);
  return Array.from({ length: items.length / 2 }, (_, pair) => [items[2 * pair], items[2 * pair + 1]]);
}

function describeObjects(parts: Uses<"world" | "master">, value: Value, depth: number): Value {
  if (depth > DEEPEST_NESTING) fail(`replace_objects(): The value is nested more than ${DEEPEST_NESTING} levels deep.`);
  parts.world.charge(1);
  const describe = (inner: Value): Value => describeObjects(parts, inner, depth + 1);
  if (Array.isArray(value)) return mapArray(value, describe);
  if (value instanceof Struct) return new Struct(value.type, mapArray(value.values, describe));
  if (value instanceof Mapping) {
    const slots = slotsOf(value);
    const values = value.values(0, slots);
    return Mapping.from(value.keys(slots).map((key, index) => [describe(key), describe(values[index])]));
  }
  if (!(value instanceof LpcObject)) return value;
  if (value.dead) return `${value.name} (destructed)`;
  const title = ask(parts, parts.master.object, "object_name", value);
  return parts.world.text.slice(
    typeof title === "string" ? `${value.name} ("${title}")` : value.name,
    0,
    LONGEST_DESCRIPTION,
  );
}

function isInTheDark(parts: Uses<"world">, player: Value): boolean {
  if (!isObject(player) || !player.environment) return false;
  return askForInt(parts, player, "check_dark", ask(parts, player.environment, "query_light")) !== 0;
}

/** "a, b and c". An item's index decides its separator, even if other items are empty. */
function joinInProse(phrases: readonly Value[]): string {
  const separatorAfter = (index: number): string => ["", " and "][phrases.length - 1 - index] ?? ", ";
  return phrases
    .map((phrase, index) => (typeof phrase === "string" && phrase ? phrase + separatorAfter(index) : ""))
    .join("");
}

function mayKnowOf(
  parts: Uses<"world" | "master" | "objects">,
  creator: LpcObject,
  observer: LpcObject,
  invisibility: number,
): number {
  const name = ask(parts, observer, "query_name");
  if (typeof ask(parts, creator, "query_name") !== "string" || typeof name !== "string") return 1;
  const isPlaytester = askForInt(
    parts,
    parts.objects.loadVisible("/obj/handlers/playtesters") ?? 0,
    "query_playtester",
    name,
  );
  const allowed = ask(parts, creator, "query_allowed");
  if (Array.isArray(allowed) && (allowed.includes(name) || (isPlaytester && allowed.includes("playtesters")))) return 1;
  if (invisibility === 1) return askForInt(parts, observer, "query_creator");
  if (invisibility !== 2 && invisibility !== 3) return 1;
  return askForInt(parts, parts.master.object, invisibility === 2 ? "query_lord" : "high_programmer", name);
}

/** The functions that `reference_allowed` asks may call it again, and are then told yes. */
const deciding = new WeakSet<World>();

export const dwlibEfuns = {
  add_a({ world }, text) {
    const words = text.replace(/^ +/, "");
    if (/^an? /i.test(words)) return text;
    // "a user" and "an usher", but "an hour".
    const takesAn = /^us/i.test(words) ? !VOWEL.test(words.slice(2)) : VOWEL.test(words) || /^hour/i.test(words);
    world.checkStringLength(words.length + (takesAn ? 3 : 2));
    return (takesAn ? "an " : "a ") + words;
  },

  vowel: (_, code) => Number(VOWEL.test(String.fromCharCode(code & 0xff))),

  replace(parts, text, pattern, replacement) {
    if (Array.isArray(pattern) === (replacement !== undefined)) fail("Bad arguments for replace.");
    const pairs = pairsOf(
      Array.isArray(pattern) ? pattern : [pattern, replacement ?? ""],
      "Wrong array size for replace.",
    );
    let result: string | null = text;
    for (const [from, to] of pairs) {
      if (result === null || typeof from !== "string" || typeof to !== "string") continue;
      result = replaceString(parts, result, from, to);
    }
    return result;
  },

  replace_dollars({ world }, text, items) {
    const pairs = pairsOf(items, "wrong array length for replace_dollars()").map((pair) =>
      pair.map((word) => (typeof word === "string" ? word : fail("replace array should only contain strings"))),
    );
    let result = "";
    let done = 0;
    for (let at = text.indexOf("$"); at >= 0; at = text.indexOf("$", Math.max(at + 1, done))) {
      world.charge(1 + pairs.length / 8);
      const pair = pairs.find(([word]) => text.startsWith(word, at));
      if (!pair) continue;
      result += text.slice(done, at) + pair[1];
      done = at + pair[0].length;
      world.checkStringLength(result.length + text.length - done);
    }
    return result + text.slice(done);
  },

  replace_html: (parts, text) => escapeMarkup(parts, text, /[&<>"]/g),

  replace_mxp: (parts, text) => escapeMarkup(parts, text, /[&<>\n]/g),

  replace_objects: (parts, value) => describeObjects(parts, value, 0),

  roulette_wheel({ world, host }, mapping) {
    if (mapping.size === 0) fail("empty mapping in roulette_wheel.");
    world.charge(mapping.size / 4);
    const weights = mapping.values().map((weight) => {
      if (isZero(weight)) return 0;
      return typeof weight === "number" && weight > 0 ? weight : fail("Weights must be non-negative integers.");
    });
    let remaining = Number(
      randomBelow(
        host,
        weights.reduce((sum, weight) => sum + weight),
      ),
    );
    for (const [index, weight] of weights.entries()) {
      remaining -= weight;
      if (remaining < 0) return mapping.keys()[index];
    }
    return fail("All weights in roulette_wheel are 0.");
  },

  query_multiple_short(parts, items, kind, isPlain = 0, isQuiet = 0, ignoresDark = 0) {
    const { world } = parts;
    const player = live(world.thisPlayer);
    if (items.length === 0) return "";
    if (isPlain && !ignoresDark && isObject(items[0]) && isInTheDark(parts, player))
      return "some objects you cannot make out";
    const describer = `${typeof kind === "string" ? kind : "a"}_short`;
    const phrases = items.map((item) => (item instanceof LpcObject ? ask(parts, item, describer, isQuiet) : item));
    const isMarkedUp = !isPlain && items.every((item) => item instanceof LpcObject);
    const text = isMarkedUp
      ? `$M$${phrases.filter((phrase) => typeof phrase === "string").join("")}$M$`
      : joinInProse(phrases);
    world.checkStringLength(text.length);
    if (!isPlain) return text;
    const converted = ask(parts, player || (parts.objects.loadVisible("/global/player") ?? 0), "convert_message", text);
    return typeof converted === "string" ? converted : null;
  },

  reference_allowed(parts, creator, who) {
    const named = (name: string): Value =>
      hasOption(parts.profile, "NO_ADD_ACTION")
        ? decay(parts.world.calls.simulEfunCall("find_player", [name]))
        : (parts.livings.findPlayer(name) ?? 0);
    const observer = typeof who === "string" ? named(who) : (who ?? parts.world.thisPlayer);
    if (!isObject(observer)) return null;
    const invisibility = askForInt(parts, creator, "query_invis");
    if (
      !askForInt(parts, creator, "query_creator") ||
      !invisibility ||
      observer === creator ||
      deciding.has(parts.world)
    )
      return 1;
    deciding.add(parts.world);
    try {
      return mayKnowOf(parts, creator, observer, invisibility);
    } finally {
      deciding.delete(parts.world);
    }
  },
} satisfies Efuns<"profile" | "host" | "world" | "master" | "formatter" | "objects" | "livings">;
