import path from "node:path";
import type { Profile } from "@lpcc/dialects";
import { nodePlatform } from "@lpcc/node-host";
import { decodeSource, type Encodings, parse, type SourceHost } from "@lpcc/syntax";

const FLUFFOS_OPTIONS = { SENSIBLE_MODIFIERS: "", REF_RESERVED_WORD: "", STRUCT_CLASS: "", STRUCT_STRUCT: "" };

export const PROFILES = {
  ldmud: { dialect: "ldmud", legacy: false, options: {} },
  "old ldmud": { dialect: "ldmud", legacy: true, options: { COMPAT_MODE: "" } },
  fluffos: { dialect: "fluffos", legacy: false, options: FLUFFOS_OPTIONS },
  mudos: { dialect: "fluffos", legacy: true, options: FLUFFOS_OPTIONS },
} satisfies Record<string, Profile>;

export type Variant = keyof typeof PROFILES;

export interface Setup extends Partial<SourceHost> {
  files?: Record<string, string | Uint8Array>;
  encodings?: Encodings;
}

const find = (name: string) => nodePlatform.codecs.encoding(name);

export function hostWith({ files = {}, encodings, ...overrides }: Setup = {}): SourceHost {
  return {
    predefinedMacros: new Map([
      ["__VERSION__", { body: '"1.0"' }],
      ["__PORT__", { body: "4000", runtime: true }],
      ["__HOST_NAME__", { body: '"home"', runtime: true }],
    ]),
    isEfun: (name) => name === "sizeof",
    findInclude({ name, system, from }) {
      const file = path.posix.join(system ? "sys" : path.posix.dirname(from), name);
      return file in files
        ? { kind: "found", file: decodeSource(file, files[file], { find, ...encodings }) }
        : { kind: "missing" };
    },
    ...overrides,
  };
}

export function parseText(variant: Variant, text: string | Uint8Array, setup: Setup = {}) {
  return parse(decodeSource("room/a.c", text, { find, ...setup.encodings }), PROFILES[variant], hostWith(setup));
}

/** Each error as "line:column code". */
export function errorsOf(variant: Variant, text: string | Uint8Array, setup?: Setup): string[] {
  return parseText(variant, text, setup)
    .diagnostics.filter(({ severity }) => severity === "error")
    .map(({ location, code }) => `${location.line}:${location.column} ${code}`);
}

/** A tree on one line: `Kind(fields)`, without spans and without the fields that are empty. */
export function show(node): string {
  if (Array.isArray(node)) return `[${node.map(show).join(" ")}]`;
  if (typeof node !== "object") return String(node);
  if (node.kind === "Identifier" || node.kind === "PrimitiveType") return node.name;
  if (node.kind === "IntLiteral") return String(node.value);
  if (node.kind === "StringLiteral") return JSON.stringify(node.value);
  if (node.kind === "ArrayType") return `${show(node.element)}*`;
  if (node.kind === "Binary") return `(${show(node.first)} ${node.steps.map(show).join(" ")})`;
  if (node.text !== undefined) return node.qualifier === undefined ? node.text : `${node.qualifier}::${node.text}`;
  const fields = Object.entries(node)
    .filter(([key, value]) => key !== "kind" && !(/span|end/i.test(key) && typeof value === "number"))
    .filter(([, value]) => value && !(Array.isArray(value) && value.length === 0))
    .map(([key, value]) => (value === true ? key : show(value)));
  return node.kind ? `${node.kind}(${fields.join(" ")})` : fields.join(" ");
}

/** The initializer of the last variable. */
export function lastValue(variant: Variant, text: string | Uint8Array, setup?: Setup): string {
  const { tree, diagnostics } = parseText(variant, text, setup);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors[0].message);
  return show(tree.declarations.at(-1).variables.at(-1).initializer);
}
