// JSON.parse would round large ints and could not tell 1 from 1.0, so the tokens are read here.

import { chargeForLength, parseDecimalInt } from "@lpcc/data";
import { Float, fail, formatGeneral, isInt, live, Mapping, Struct, type Value, type World } from "@lpcc/runtime";
import { typeNameOf } from "../../semantics/wording.ts";
import type { Efuns } from "../types.ts";
import { DEEPEST_NESTING } from "./copying.ts";

/** The driver's parser also takes comments, single quotes, any letter case and a trailing comma. */
const TOKEN = /(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*(["'[\]{}:,]|-?\d+(?:\.\d*)?(?:e[+-]?\d+)?|true|false|null|)/iy;
const PUNCTUATION = new Set('"[]{}:,');
const ESCAPE_OR_SURROGATE = /[\\\ud800-\udfff]/;
const NEEDS_ESCAPE = /[^ !#-.0-[\]-\ud7ff]/;
const WORDS: Readonly<Record<string, number>> = { true: 1, false: 0, null: 0 };
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function malformed(): never {
  return fail("json_parse(): could not parse string - probably illegal JSON format.");
}

class JsonReader {
  private position = 0;

  constructor(
    private readonly world: World,
    private readonly source: string,
  ) {}

  readValue(depth: number, token = this.nextToken()): Value {
    if (depth > DEEPEST_NESTING) fail(`json_parse(): The text is nested more than ${DEEPEST_NESTING} levels deep.`);
    if (token === '"') return this.readString(token);
    if (token === "[") return this.readArray(depth);
    if (token === "{") return this.readObject(depth);
    if (/^-?\d/.test(token)) return /[.e]/i.test(token) ? this.readFloat(token) : parseDecimalInt(token);
    return WORDS[token.toLowerCase()] ?? this.readString(token);
  }

  private nextToken(): string {
    if (this.source[this.position] === " ") this.position++;
    const next = this.source[this.position];
    if (PUNCTUATION.has(next)) {
      this.position++;
      return next;
    }
    TOKEN.lastIndex = this.position;
    const token = TOKEN.exec(this.source)?.[1] ?? "";
    this.position = TOKEN.lastIndex;
    return token;
  }

  private readFloat(token: string): Float {
    return Number.isFinite(Number(token)) ? new Float(Number(token)) : malformed();
  }

  private readString(quote: string): string {
    if (quote !== '"' && quote !== "'") malformed();
    const { source, position: start } = this;
    for (; source[this.position] !== quote; this.position += source[this.position] === "\\" ? 2 : 1) {
      if (this.position >= source.length) malformed();
    }
    const written = source.slice(start, this.position++);
    if (!ESCAPE_OR_SURROGATE.test(written)) return written;
    const text = written.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code, letter) => {
      if (code) return String.fromCharCode(Number.parseInt(code, 16));
      return ESCAPES[letter] ?? ("\"'\\/".includes(letter) ? letter : malformed());
    });
    return this.world.text.admit(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  }

  private readList(closing: string, readItem: (token: string) => void): void {
    for (let token = this.nextToken(); token !== closing; token = this.nextToken()) {
      readItem(token);
      const separator = this.nextToken();
      if (separator === closing) return;
      if (separator !== ",") malformed();
    }
  }

  private readArray(depth: number): Value[] {
    const items: Value[] = [];
    this.readList("]", (token) => this.world.checkArraySize(items.push(this.readValue(depth + 1, token))));
    return items;
  }

  private readObject(depth: number): Mapping {
    const mapping = new Mapping();
    this.readList("}", (token) => {
      const key = this.readString(token);
      if (this.nextToken() !== ":") malformed();
      mapping.append(key, this.readValue(depth + 1));
      this.world.checkMappingSize(mapping);
    });
    return mapping;
  }
}

function quoted(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).replaceAll("/", "\\/") : `"${text}"`;
}

/** With `keys`, the items are the members of an object. */
function serializeItems(world: World, items: readonly Value[], depth: number, keys?: readonly Value[]): string {
  let text = keys ? "{" : "[";
  for (let index = 0; index < items.length; index++) {
    text += index === 0 ? " " : ", ";
    if (keys) {
      const key = keys[index];
      if (typeof key !== "string")
        fail(`json_serialize(): JSON supports only string keys, but got: ${typeNameOf(key)}`);
      text += `${quoted(key)}: `;
    }
    text += serialize(world, live(items[index]), depth + 1);
    world.checkStringLength(text.length + 2);
  }
  return text + (keys ? " }" : " ]");
}

function serialize(world: World, value: Value, depth: number): string {
  world.charge(1);
  if (isInt(value)) return `${value}`;
  if (typeof value === "string") return quoted(value);
  if (value instanceof Float) return formatGeneral(value.value, 17).replace(/^-?\d+$/, "$&.0");
  if (depth > DEEPEST_NESTING) fail(`json_serialize(): The value is nested more than ${DEEPEST_NESTING} levels deep.`);
  if (Array.isArray(value)) return serializeItems(world, value, depth);
  if (value instanceof Struct) {
    const names = value.values.map((_, index) => value.type?.members[index].name ?? "");
    return serializeItems(world, value.values, depth, names);
  }
  if (!(value instanceof Mapping)) fail(`json_serialize(): can't serialize LPC type ${typeNameOf(value)}`);
  if (value.width !== 1) {
    fail(`json_serialize(): can only serialize mappings with width 1, but got mapping with width ${value.width}.`);
  }
  return serializeItems(world, value.dropDeadKeys().values(), depth, value.keys());
}

export const jsonEfuns = {
  json_parse({ world }, text) {
    chargeForLength(world, text.length * 4);
    // The library that LDMud uses gives a lone null as it gives a failure.
    if (text.trim() === "null") fail("json_parse(): could not parse string - probably illegal JSON format.");
    return new JsonReader(world, text).readValue(0);
  },

  json_serialize: ({ world }, value) => serialize(world, value, 0),
} satisfies Efuns<"world">;
