import { readFileSync } from "node:fs";
import type { Payload } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import type { Build } from "../build.ts";
import type { RuntimeOptions } from "./bundle-text.ts";
import { portableCode } from "./portable-code.ts";

/** A module that exports `boot`. */
export function libraryText(project: Project, payload: Payload, options: RuntimeOptions): Promise<string> {
  return portableCode(
    project,
    payload,
    { entry: "library.js", exports: ["boot", "LpcError"], platform: "node" },
    options,
  );
}

/** They import nothing, so a program that uses the library need not install lpcc. */
export async function libraryDeclarations(project: Project, { outcomes }: Build): Promise<string> {
  const { declarationsOf } = await import("../declarations/index.ts");
  const programs = [...outcomes.values()].flatMap((outcome) => outcome?.program?.scope ?? []);
  const ofEveryWorld = readFileSync(new URL("./world.d.ts", import.meta.url), "utf8");
  return `// Written by lpcc bundle --library.\n\n${ofEveryWorld}\n${await declarationsOf(project, programs)}`;
}

/** "game.mjs" => "game.d.mts" */
export function declarationFileOf(outFile: string): string {
  return outFile.replace(/\.(m?)js$/, ".d.$1ts");
}
