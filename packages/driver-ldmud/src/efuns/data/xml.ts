// An element is ({ name, attributes or 0, contents or 0 }). No external entity or DTD is ever read.

import { chargeForLength } from "@lpcc/data";
import { XML_TAG_SIZE } from "@lpcc/dialects/ldmud";
import { fail, isZero, Mapping, type Value, type World } from "@lpcc/runtime";
import type { XmlElement } from "@rgrove/parse-xml";
import { typeNameOf } from "../../semantics/wording.ts";
import type { Efuns } from "../types.ts";
import { DEEPEST_NESTING } from "./copying.ts";
import { xml } from "./libraries.cjs";

const ENTITY_NAMES = new Map(Object.entries({ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }));
const TOO_DEEP = `Elements are nested more than ${DEEPEST_NESTING} levels deep`;

function badDocument(problem: string): never {
  return fail(`Bad arg 1 to xml_parse(): ${problem}.`);
}

function parseDocument(text: string): XmlElement {
  const { parseXml, XmlError } = xml();
  try {
    // The library would take quadratic time over the carriage returns. A comment or CDATA section ends a text.
    const { root } = parseXml(text.replace(/\r\n?/g, "\n"), { preserveCdata: true, preserveComments: true });
    return root ?? badDocument("There is no root element");
  } catch (error) {
    if (error instanceof XmlError) badDocument(error.message.split("\n")[0]);
    // The library recurses, and stops only at the end of the stack.
    if ((error as Error).name === "RangeError") badDocument(TOO_DEEP);
    throw error;
  }
}

function readElement(world: World, element: XmlElement, depth: number): Value[] {
  if (depth > DEEPEST_NESTING) badDocument(TOO_DEEP);
  const { XmlCdata, XmlElement, XmlText } = xml();
  const admit = (text: string): string => world.text.admit(text);
  const attributes = Mapping.from(Object.entries(element.attributes).map(([name, value]) => [name, admit(value)]));
  const contents: Value[] = [];
  for (const node of element.children) {
    if (node instanceof XmlElement) contents.push(readElement(world, node, depth + 1));
    else if (node instanceof XmlCdata || (node instanceof XmlText && /[^ \t\n]/.test(node.text)))
      contents.push(admit(node.text));
  }
  world.checkMappingSize(attributes);
  world.checkArraySize(contents.length);
  return [element.name, attributes.size > 0 ? attributes : 0, contents.length > 0 ? contents : 0];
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
    return readElement(world, parseDocument(text), 0);
  },

  xml_generate: ({ world }, root) => `<?xml version="1.0"?>\n${formatElement(world, root, 0)}\n`,
} satisfies Efuns<"world">;
