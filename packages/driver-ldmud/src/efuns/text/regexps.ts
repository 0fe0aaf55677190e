import { RE_GLOBAL, RE_MATCH_SUBS, RE_OMIT_DELIM } from "@lpcc/dialects/ldmud";
import { fail, utf8Length, type Value } from "@lpcc/runtime";
import { indexAtByte } from "@lpcc/text/layout";
import { typeNameOf } from "../../semantics/wording.ts";
import type { Efuns } from "../types.ts";

/** Positions that these efuns take and give count UTF-8 bytes, as they do in LDMud. */
export const regexpEfuns = {
  regexp({ patterns, world }, items, source, flags) {
    if (items.length === 0) return [];
    const { pattern, options } = patterns.search(source, flags);
    world.charge(items.length);
    return items.filter((item) => typeof item === "string" && pattern.test(item, options));
  },

  regexplode({ patterns, world }, text, source, flags) {
    const { pattern, options } = patterns.search(source, flags);
    const pieces: string[] = [];
    let copied = 0;
    let match = pattern.find(text, 0, options);
    while (match) {
      pieces.push(text.slice(copied, match.start));
      if ((flags & RE_OMIT_DELIM) === 0) pieces.push(match.text);
      world.checkArraySize(pieces.length + 2);
      copied = match.end;
      match = match.resumeAt < text.length ? pattern.find(text, match.resumeAt, options) : undefined;
    }
    pieces.push(text.slice(copied));
    world.charge(pieces.length >> 1);
    return pieces;
  },

  regreplace({ patterns, world }, text, source, replacement, flags) {
    const { pattern, options } = patterns.search(source, flags);
    let result = "";
    let copied = 0;
    let bytesBefore = 0;
    let match = pattern.find(text, 0, options);
    while (match) {
      const between = text.slice(copied, match.start);
      let template: Value = replacement;
      if (typeof replacement !== "string") {
        template = world.closures.call(replacement, [match.text, bytesBefore + utf8Length(between)]);
        bytesBefore += utf8Length(between) + utf8Length(match.text);
      }
      if (typeof template !== "string") {
        fail(`Invalid type for replacement pattern: ${typeNameOf(template)}, expected string.`);
      }
      result += between + match.expand(template);
      world.checkStringLength(result.length);
      world.charge(1);
      copied = match.end;
      const goesOn: boolean = (flags & RE_GLOBAL) !== 0 && match.resumeAt <= text.length;
      match = goesOn ? pattern.find(text, match.resumeAt, options) : undefined;
    }
    return result + text.slice(copied);
  },

  regmatch({ patterns }, text, source, flags = 0, start) {
    if (start !== undefined) {
      const size = utf8Length(text);
      if (start < 0 || start > size) fail(`regmatch(): Start index out of range: ${start}, should be in [0..${size}]`);
      if (start === size) return 0;
    }
    const { pattern, options, isPcre } = patterns.search(source, flags);
    const match = pattern.find(text, indexAtByte(text, start ?? 0), options);
    if (!match) return 0;
    if ((flags & RE_MATCH_SUBS) === 0) return match.text;
    const groups = match.groups();
    // The traditional package gives as many entries as groups took part, whichever those were.
    const count = isPcre ? groups.length : groups.filter((group) => group !== undefined).length;
    return [...groups.slice(0, count).map((group) => group ?? 0), (start ?? 0) + (utf8Length(match.text) || 1)];
  },

  regexp_package: ({ patterns }) => patterns.defaultPackage,
} satisfies Efuns<"world" | "patterns">;
