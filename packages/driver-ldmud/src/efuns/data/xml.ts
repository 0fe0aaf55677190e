// An element is ({ name, attributes or 0, contents or 0 }). No external entity or DTD is ever read.

import { chargeForLength } from "@lpcc/data";
import { XML_TAG_SIZE } from "@lpcc/dialects/ldmud";
import { fail, isZero, Mapping, type Value, type World } from "@lpcc/runtime";
import { typeNameOf } from "../table.ts";
import type { Efuns } from "../types.ts";
import { isCodePoint } from "./conversions.ts";
import { DEEPEST_NESTING } from "./copying.ts";

const NAME = String.raw`[\p{L}_:][\p{L}\p{N}\p{M}_:.·-]*`;
const START_TAG = new RegExp(`<(${NAME})`, "uy");
const ATTRIBUTE = new RegExp(String.raw`\s+(${NAME})\s*=\s*(?:"([^"<]*)"|'([^'<]*)')`, "uy");
const TAG_END = /\s*(\/?)>/y;
const END_TAG = /<\/([^\s>]+)\s*>/y;
const TEXT = /[^<]+/y;
const CHARACTER_DATA = /<!\[CDATA\[(.*?)\]\]>/sy;
const IGNORED = /<!--.*?-->|<\?.*?\?>/sy;
const OUTSIDE_ROOT = /\s+|<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>/sy;

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const ENTITY_NAMES = new Map([...ENTITIES].map(([name, character]) => [character, name]));

class XmlReader {
  private position = 0;

  constructor(
    private readonly world: World,
    private readonly source: string,
  ) {}

  readDocument(): Value[] {
    this.skipOutsideRoot();
    const root = this.readElement(0);
    this.skipOutsideRoot();
    return this.position < this.source.length ? this.malformed("Extra content at the end of the document") : root;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private skipOutsideRoot(): void {
    while (this.take(OUTSIDE_ROOT)) this.world.charge(1);
  }

  private malformed(problem: string): never {
    const line = this.source.slice(0, this.position).split("\n").length;
    return fail(`Bad arg 1 to xml_parse(): ${problem} in line ${line}.`);
  }

  private expandEntities(text: string): string {
    const expanded = text.replace(/&(?:#(x[\da-fA-F]+|\d+);|(\w+);)?/g, (reference, digits, name) => {
      const code = Number(`0${digits}`);
      if (isCodePoint(code)) return String.fromCodePoint(code);
      return ENTITIES.get(name) ?? this.malformed(`Unknown entity '${reference}'`);
    });
    return this.world.text.admit(expanded);
  }

  private readElement(depth: number): Value[] {
    if (depth > DEEPEST_NESTING) this.malformed(`Elements are nested more than ${DEEPEST_NESTING} levels deep`);
    const name = this.take(START_TAG)?.[1] ?? this.malformed("Start tag expected");
    const attributes = new Mapping();
    for (let match = this.take(ATTRIBUTE); match; match = this.take(ATTRIBUTE)) {
      if (attributes.has(match[1])) this.malformed(`Attribute ${match[1]} redefined`);
      attributes.set(match[1], this.expandEntities((match[2] ?? match[3]).replace(/[\t\n]/g, " ")));
    }
    this.world.checkMappingSize(attributes);
    const isEmpty = (this.take(TAG_END) ?? this.malformed(`The start tag of ${name} does not end`))[1] === "/";
    const contents = isEmpty ? [] : this.readContents(name, depth);
    return [name, attributes.size > 0 ? attributes : 0, contents.length > 0 ? contents : 0];
  }

  private readContents(name: string, depth: number): Value[] {
    const contents: Value[] = [];
    let endTag = this.take(END_TAG);
    for (; !endTag; endTag = this.take(END_TAG)) {
      if (this.position >= this.source.length) this.malformed(`Premature end of data in tag ${name}`);
      if (this.take(IGNORED)) continue;
      const text = this.take(TEXT)?.[0];
      if (text === undefined) contents.push(this.take(CHARACTER_DATA)?.[1] ?? this.readElement(depth + 1));
      else if (text.trim() !== "") contents.push(this.expandEntities(text));
      this.world.checkArraySize(contents.length);
    }
    return endTag[1] === name ? contents : this.malformed(`Opening and ending tag mismatch: ${name} and ${endTag[1]}`);
  }
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return `&${ENTITY_NAMES.get(character) ?? (code < 0x80 ? `#${code}` : `#x${code.toString(16).toUpperCase()}`)};`;
  });
}

function badElement(problem: string): never {
  return fail(`Bad arg 1 to xml_generate(): ${problem}.`);
}

function formatAttributes(attributes: Value): string {
  if (isZero(attributes)) return "";
  if (!(attributes instanceof Mapping)) badElement("second element of tag array not NULL/mapping");
  let text = "";
  attributes.forEach((value, name) => {
    if (typeof name !== "string") badElement(`expected string for attribute key, got ${typeNameOf(name)}`);
    if (typeof value !== "string")
      badElement(`expected string for value of attribute '${name}', got ${typeNameOf(value)}`);
    text += ` ${name}="${escaped(value, /[&<>"\t\n\r\P{ASCII}]/gu)}"`;
  });
  return text;
}

function formatElement(world: World, element: Value, depth: number): string {
  if (!Array.isArray(element) || element.length !== XML_TAG_SIZE) badElement("tag is not an array with 3 elements");
  if (depth > DEEPEST_NESTING) badElement(`elements are nested more than ${DEEPEST_NESTING} levels deep`);
  const [name, attributes, contents] = element;
  if (typeof name !== "string") badElement("first element of tag array not a string");
  if (!Array.isArray(contents) && !isZero(contents)) badElement("third element of tag array not NULL/array");
  const start = `<${name}${formatAttributes(attributes)}`;
  if (!Array.isArray(contents) || contents.length === 0) return `${start}/>`;
  let text = `${start}>`;
  for (const part of contents) {
    text += typeof part === "string" ? escaped(part, /[&<>"\r]/g) : formatElement(world, part, depth + 1);
    world.checkStringLength(text.length);
    world.charge(1);
  }
  return `${text}</${name}>`;
}

export const xmlEfuns = {
  xml_parse({ world }, text) {
    chargeForLength(world, text.length * 4);
    return new XmlReader(world, text.replace(/\r\n?/g, "\n")).readDocument();
  },

  xml_generate: ({ world }, root) => `<?xml version="1.0"?>\n${formatElement(world, root, 0)}\n`,
} satisfies Partial<Efuns>;
