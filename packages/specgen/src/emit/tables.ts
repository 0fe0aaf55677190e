import type { Condition } from "@lpcc/dialects/specs";
import type { DialectSpec } from "../dialect-spec.ts";
import type { TextFile } from "../source.ts";
import { moduleText, TYPE_PREFIXES } from "./common.ts";
import { notesOn } from "./reference.ts";

function conditional<Row>(row: Row, when: Condition): Row {
  return when === true ? row : { ...row, when };
}

/** V8 scans a string several times faster than an object literal, and an unused table is never parsed. */
function lazyTable(name: string, type: string, table: unknown): string {
  return `export const ${name} = (): ${type} => JSON.parse(${JSON.stringify(JSON.stringify(table))});`;
}

function tables(spec: DialectSpec): string {
  const efuns = [...spec.efuns.byName.values()].flat().map(({ declaration, when }) => conditional(declaration, when));
  const applies = spec.applies.map(({ name, section, when }) => conditional({ name, section }, when));
  return moduleText(
    'import type { ApplyDeclaration, EfunDeclaration, HeaderLine } from "../../specs/index.ts";',
    lazyTable("efuns", "EfunDeclaration[]", efuns),
    lazyTable("applies", "ApplyDeclaration[]", applies),
    lazyTable("headers", "[string, HeaderLine[]][]", [...spec.headers]),
  );
}

function constants(spec: DialectSpec): string {
  const applyNames = [...new Set(spec.applies.map(({ name }) => JSON.stringify(name)))];
  return moduleText(
    'import type { DriverHook } from "../../specs/index.ts";',
    `export type ${TYPE_PREFIXES[spec.dialect]}Apply = ${applyNames.join(" | ") || "never"};`,
    `export const driverHooks: readonly DriverHook[] = ${JSON.stringify(spec.hooks)};`,
    [...spec.constants.byName].map(([name, { value }]) => `export const ${name} = ${JSON.stringify(value)};`),
  );
}

function reference({ efuns }: DialectSpec): string {
  const descriptions = [...efuns.byName].map(([name, declared]) => [
    name,
    [...new Set(declared.flatMap((efun) => notesOn(efun, false)))].join(" "),
  ]);
  return moduleText(lazyTable("descriptions", "[string, string][]", descriptions));
}

export function emitTables(spec: DialectSpec): TextFile[] {
  const folder = `packages/dialects/src/generated/${spec.dialect}`;
  return [
    { path: `${folder}/tables.ts`, text: tables(spec) },
    { path: `${folder}/constants.ts`, text: constants(spec) },
    { path: `${folder}/reference.ts`, text: reference(spec) },
  ];
}
