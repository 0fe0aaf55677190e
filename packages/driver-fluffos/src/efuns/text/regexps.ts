import type { Match, Pattern, SearchOptions } from "@lpcc/regexp";
import { fail, isInt, live, Mapping, type Value, type World } from "@lpcc/runtime";
import { codePointEnd } from "@lpcc/text/layout";
import { binaryCallback } from "../data/callbacks.ts";
import type { Efuns } from "../types.ts";

const Selection = { withIndex: 1, inverted: 2 } as const;
const anchoredFlag = 1 << 21;

function searchOptions(flags: number): SearchOptions {
  return { anchored: (flags & anchoredFlag) !== 0 };
}

/** Only strings are ever selected. Each may be followed by its place in the array, counted from 1. */
function select(items: readonly Value[], matches: (text: string) => boolean, selection: number): Value[] {
  const wanted = (selection & Selection.inverted) === 0;
  const selected: Value[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string" || matches(item) !== wanted) continue;
    selected.push(item);
    if (selection & Selection.withIndex) selected.push(index + 1);
  }
  return selected;
}

function patternsFor(sources: readonly Value[], compile: (source: string) => Pattern): Pattern[] {
  if (!sources.every((source) => typeof source === "string")) fail("Non-string found in pattern array.");
  return sources.map((source) => compile(source));
}

/** Cuts the text at the earliest match of any pattern, again and again. Each search sees only the text that is left. */
function associate(
  world: World,
  text: string,
  patterns: readonly Pattern[],
  tokens: readonly Value[],
  filler: Value,
  options?: SearchOptions,
): Value[] {
  const pieces: Value[] = [];
  const kinds: Value[] = [];
  let copied = 0;
  for (let position = 0; position < text.length; ) {
    const rest = text.slice(position);
    let earliest: { match: Match; token: Value } | undefined;
    for (let index = 0; index < patterns.length && earliest?.match.start !== 0; index++) {
      const match = patterns[index].find(rest, 0, options);
      if (match && (!earliest || match.start < earliest.match.start)) earliest = { match, token: tokens[index] };
    }
    if (!earliest) break;
    const { match, token } = earliest;
    pieces.push(text.slice(copied, position + match.start), match.text);
    kinds.push(filler, live(token));
    world.checkArraySize(pieces.length + 1);
    copied = position + match.end;
    position += match.resumeAt;
  }
  pieces.push(text.slice(copied));
  kinds.push(filler);
  return [pieces, kinds];
}

function groupTexts(match: Match): string[] {
  return match.groups().map((group) => group ?? "");
}

/** A group inside one that has been replaced, or that took no part, is passed over. */
function replaceGroups(
  world: World,
  subject: string,
  bounds: readonly number[],
  replacements: readonly string[],
): string {
  let result = "";
  let copied = 0;
  for (let index = 0; index < replacements.length; index++) {
    const replacement = replacements[index];
    const start = bounds[2 * index + 2];
    if (start < copied) continue;
    result += subject.slice(copied, start) + replacement;
    copied = bounds[2 * index + 3];
  }
  result += subject.slice(copied);
  world.checkStringLength(result.length);
  return result;
}

export const regexpEfuns = {
  regexp({ patterns }, subject, source, selection) {
    if (typeof subject !== "string") {
      if (subject.length === 0) return [];
      const pattern = patterns.traditional(source);
      return select(subject, (text) => pattern.test(text), selection ?? 0);
    }
    if (selection !== undefined) fail("3rd argument illegal for regexp(string, string)");
    return patterns.traditional(source).test(subject) ? 1 : 0;
  },

  reg_assoc({ patterns, world }, text, sources, tokens, filler = 0) {
    if (sources.length !== tokens.length) fail("Pattern and token array sizes must be identical.");
    const compiled = patternsFor(sources, (source) => patterns.traditional(source));
    return associate(world, text, compiled, tokens, filler);
  },

  pcre_version: () => "8.39 (lpcc)",

  pcre_match({ patterns }, subject, source, third, fourth = 0) {
    if (typeof subject === "string") {
      const flags = third ?? fourth;
      return patterns.pcre(source, flags).test(subject, searchOptions(flags)) ? 1 : 0;
    }
    if (subject.length === 0) return [];
    const pattern = patterns.pcre(source, fourth);
    return select(subject, (text) => pattern.test(text, searchOptions(fourth)), third ?? 0);
  },

  pcre_match_all({ patterns, world }, text, source, flags = 0) {
    const pattern = patterns.pcre(source, flags);
    const matches: Value[] = [];
    let followsEmptyMatch = false;
    for (let position = 0; position < text.length; ) {
      const options: SearchOptions = followsEmptyMatch ? { anchored: true, notEmpty: true } : searchOptions(flags);
      const match = pattern.find(text, position, options);
      if (!match && !followsEmptyMatch) break;
      if (match) world.checkArraySize(matches.push(groupTexts(match)));
      followsEmptyMatch = match !== undefined && match.start === match.end;
      position = match?.end ?? codePointEnd(text, position);
    }
    return matches;
  },

  pcre_assoc({ patterns, world }, text, sources, tokens, filler = 0, flags = 0) {
    if (sources.length !== tokens.length) fail("Pattern and token array size must be identical.");
    const compiled = patternsFor(sources, (source) => patterns.pcre(source, flags));
    return associate(world, text, compiled, tokens, filler, searchOptions(flags));
  },

  pcre_extract({ patterns }, text, source, withNames = 0, flags = 0) {
    const pattern = patterns.pcre(source, flags);
    const match = pattern.find(text, 0, searchOptions(flags));
    if (!match) return [];
    const groups: Value[] = groupTexts(match).slice(1);
    if (withNames === 0) return groups;
    const named = new Mapping();
    for (const [name, index] of pattern.names) {
      const group = match.group(index);
      if (group !== undefined) named.set(name, group);
    }
    return [...groups, named];
  },

  pcre_replace({ patterns, world }, text, source, replacements, flags = 0) {
    const bounds = patterns.pcre(source, flags).findBounds(text, searchOptions(flags));
    if (!bounds) return text;
    const count = bounds.findLastIndex((bound) => bound >= 0) >> 1;
    if (count !== replacements.length) {
      fail(`Number of captured substrings and replacements do not match, ${count} vs ${replacements.length}.`);
    }
    if (!replacements.every((replacement) => typeof replacement === "string")) {
      fail("Bad argument 3 to pcre_replace(): replacement array must contain only strings.");
    }
    return replaceGroups(world, text, bounds, replacements);
  },

  pcre_replace_callback(parts, text, source, called, ...rest) {
    const last = rest.at(-1);
    const [flags, extra] = isInt(last) ? [Number(last), rest.slice(0, -1)] : [0, rest];
    const pattern = parts.patterns.pcre(source, flags);
    const match = pattern.find(text, 0, searchOptions(flags));
    const bounds = pattern.findBounds(text, searchOptions(flags));
    if (!match || !bounds) return text;
    const replace = binaryCallback(parts, "pcre_replace_callback", called, extra);
    const replacements = groupTexts(match)
      .slice(1)
      .map((group, index) => {
        const replacement = replace(group, index);
        return typeof replacement === "string" ? replacement : group;
      });
    return replaceGroups(parts.world, text, bounds, replacements);
  },

  pcre_cache: ({ patterns }) => Mapping.from(patterns.describePcreCache()),
} satisfies Efuns<"world" | "formatter" | "patterns">;
