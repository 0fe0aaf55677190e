import { isObject, type LpcObject } from "@lpcc/runtime";
import type { CommandGrammar } from "@lpcc/text/phrases";
import type { Uses } from "../types.ts";

const irregularPlurals: ReadonlyMap<string, string> = new Map([
  ["foot", "feet"],
  ["man", "men"],
  ["woman", "women"],
  ["child", "children"],
  ["sheep", "sheep"],
]);

/** LDMud's rules as they are: the plural of "box" is "boses". */
function guessPlural(word: string): string {
  if (/[sxh]$/.test(word)) return `${word.slice(0, -1)}ses`;
  if (word.endsWith("y")) return `${word.slice(0, -1)}ies`;
  return word.endsWith("fe") ? `${word.slice(0, -2)}ves` : (irregularPlurals.get(word) ?? `${word}s`);
}

export function commandGrammar({ world, master }: Uses<"world" | "master">): CommandGrammar {
  const askSimulEfun = (finder: string, name: string): LpcObject | undefined => {
    const holder = world.hooks.findSimulEfun(finder);
    const found = holder && world.calls.apply(holder, finder, [name]);
    return isObject(found) ? found : undefined;
  };
  return {
    world,
    adjectiveApply: "parse_command_adjectiv_id_list",
    assignsEmptyText: false,
    bareOrdinalMatchesAll: true,
    askMaster: (apply) => (master.object ? world.calls.apply(master.object, apply) : undefined),
    guessPlural,
    findLiving: (name) => askSimulEfun("find_player", name) ?? askSimulEfun("find_living", name),
  };
}
