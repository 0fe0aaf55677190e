import { type Condition, type DialectName, formatOverload } from "@lpcc/dialects/specs";
import type { DialectSpec } from "../dialect-spec.ts";
import type { DeclaredEfun } from "../efun-catalogue.ts";
import type { TextFile } from "../source.ts";

const FLAGS: Readonly<Record<string, string>> = { LEGACY: "--legacy", MUDOS_21: "--driver mudos-21" };

const DRIVER_NAMES: Record<DialectName, string> = { ldmud: "LDMud", fluffos: "FluffOS" };

function describeCondition(condition: Condition, isNested = false): string {
  if (typeof condition !== "object") return `\`${FLAGS[`${condition}`] ?? condition}\``;
  if ("not" in condition) return `no ${describeCondition(condition.not, true)}`;
  const [parts, word] = "all" in condition ? [condition.all, " and "] : [condition.any, " or "];
  const text = parts.map((part) => describeCondition(part, true)).join(word);
  return isNested ? `(${text})` : text;
}

export function notesOn({ declaration, documentation, when }: DeclaredEfun, namesCondition: boolean): string[] {
  const { aliasOf, deprecated, unsupported } = declaration;
  return [
    documentation || (aliasOf && `Another name for \`${aliasOf}\`.`),
    namesCondition && when !== true && `Needs ${describeCondition(when)}.`,
    deprecated && `*Deprecated:* ${deprecated}`,
    unsupported && `**Not supported.** ${unsupported}`,
  ].filter((note) => typeof note === "string" && note !== "") as string[];
}

function row(declared: readonly DeclaredEfun[], dialect: DialectName): string {
  const sharesCondition = new Set(declared.map(({ when }) => JSON.stringify(when))).size === 1;
  const prototypes = declared.map(({ declaration, when }) => {
    const prototype = `\`${formatOverload(declaration.name, declaration, dialect)}\``;
    return sharesCondition || when === true ? prototype : `${prototype} with ${describeCondition(when)}`;
  });
  const notes = new Set(declared.flatMap((efun) => notesOn(efun, sharesCondition)));
  const cells = [prototypes.join("<br>"), [...notes].join(" ")];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
}

export function emitReference({ dialect, efuns }: DialectSpec): TextFile {
  const sorted = [...efuns.byName].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, declared]) => declared);
  const titles = [...new Set(sorted.map(([{ section }]) => section))].sort();
  const unsupported = sorted.flatMap(([{ declaration }]) => (declaration.unsupported ? `\`${declaration.name}\`` : []));
  const lines = [
    `# ${DRIVER_NAMES[dialect]} efuns`,
    "",
    "`npm run generate -- --reference` writes this page from `grammar/efuns`. In a prototype, `void|` marks an optional",
    "argument, `= x` a default, `&` a reference, and `...` any number of further arguments.",
    "",
    titles.map((title) => `[${title}](#${anchorOf(title)})`).join(" · "),
    ...(unsupported.length > 0 ? ["", `These compile, and fail by name when called: ${unsupported.join(", ")}.`] : []),
    ...titles.flatMap((title) => [
      `\n## ${title}\n\n| Efun | What it does |\n|---|---|`,
      ...sorted.filter(([{ section }]) => section === title).map((declared) => row(declared, dialect)),
    ]),
  ];
  return { path: `docs/efuns-${dialect}.md`, text: `${lines.join("\n")}\n` };
}
