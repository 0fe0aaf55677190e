import type { DialectName } from "@lpcc/dialects/specs";

export const BANNER = "// Generated from grammar/ by scripts/generate.mjs. Do not edit.\n";

export const TYPE_PREFIXES: Record<DialectName, string> = { ldmud: "Ldmud", fluffos: "Fluffos" };

export function moduleText(...lines: (string | readonly string[])[]): string {
  return `${BANNER}${lines.flat().join("\n")}\n`;
}
