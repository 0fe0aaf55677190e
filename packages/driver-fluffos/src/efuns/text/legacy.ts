// The text efuns of MudOS v21, and of a FluffOS 2 that was built with USE_ICONV.
import { bytesAsText, chargeForLength, textAsBytes } from "@lpcc/data";
import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { fail } from "@lpcc/runtime";
import { callDescribed } from "@lpcc/text/phrases";
import { encodingNamed } from "../data/buffers.ts";
import type { Efuns, Uses } from "../types.ts";

const WIDEST_INDENT = 999;
const LAST_CODE_POINT = 0x10ffff;

/** A line is broken at its last space once it is longer than the width. Line ends in the text do not restart the count. */
function breakAtSpaces(text: string, width: number): string {
  const lines: string[] = [];
  let lastBreak = -1;
  let lastSpace = -1;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === " ") lastSpace = index;
    if (lastSpace > lastBreak && index - Math.max(lastBreak, 0) > width) {
      lines.push(text.slice(lastBreak + 1, lastSpace));
      lastBreak = lastSpace;
    }
  }
  return [...lines, text.slice(lastBreak + 1)].join("\n");
}

/** With byte strings, the mudlib holds Unicode text as its UTF-8 bytes. */
function toUnicode({ codec }: Uses<"codec">, text: string): string {
  return decodeUtf8(codec.encode(text));
}

function fromUnicode({ codec, world }: Uses<"codec" | "world">, text: string): string {
  return world.text.admit(codec.decode(encodeUtf8(text)));
}

export const legacyTextEfuns = {
  break_string({ world }, text, width, indent = 0) {
    if (typeof text !== "string") return 0;
    if (typeof indent === "number" && indent > WIDEST_INDENT) return text;
    const margin = typeof indent === "string" ? indent : " ".repeat(Math.max(indent, 0));
    const broken = breakAtSpaces(text, Math.max(width, margin.length + 1) + margin.length);
    chargeForLength(world, text.length);
    if (margin === "") return broken;
    const lines = broken.replace(/^\n|\n$/g, "").split("\n");
    if (broken.length + lines.length * margin.length > world.limits.stringLength)
      fail("break_string(): The result is too long.");
    return text === "" ? "" : lines.map((line) => `${margin}${line}\n`).join("");
  },

  process_string: ({ world, objects }, text) =>
    text.replace(/@@(.*?)(?:@@|$)/gs, (written, description: string) => {
      const value = callDescribed(world, objects, description);
      return typeof value === "string" ? value : written;
    }),

  process_value: ({ world, objects }, description) => callDescribed(world, objects, description) ?? 0,

  str_to_arr: (parts, text) => Array.from(`${toUnicode(parts, text)}\0`, (character) => character.codePointAt(0) ?? 0),

  arr_to_str(parts, codes) {
    const characters = codes.map((code) =>
      typeof code === "number" && code >= 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : "\0",
    );
    return fromUnicode(parts, characters.join("").split("\0", 1)[0]);
  },

  to_utf8: (parts, text, encoding) =>
    fromUnicode(parts, encodingNamed(parts, "to_utf8", encoding).decodeLeniently(textAsBytes(text))),

  utf8_to: (parts, text, encoding) =>
    bytesAsText(encodingNamed(parts, "utf8_to", encoding).encodeLeniently(toUnicode(parts, text))),
} satisfies Efuns<"codec" | "host" | "world" | "objects">;
