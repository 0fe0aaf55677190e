import { fileURLToPath } from "node:url";
import type { Payload } from "@lpcc/launcher/bundled";
import type { Project } from "@lpcc/project";
import { build } from "esbuild";
import type { RuntimeOptions } from "./bundle-text.ts";
import { portableCode } from "./portable-code.ts";

export interface PageOptions {
  readonly title: string;
  /** What the players' saves go by, in place of the page's address. */
  readonly name?: string;
}

/** A web page that holds a game: the code of its worker as data, and the script that starts that. */
export async function pageText(
  project: Project,
  payload: Payload,
  { title, name }: PageOptions,
  options: RuntimeOptions,
): Promise<string> {
  const target = { entry: "game-worker.js", exports: [], platform: "browser" } as const;
  const [code, script] = await Promise.all([portableCode(project, payload, target, options), pageScript()]);
  // With no "<" in it, nothing that a mudlib says can end the element.
  const game = JSON.stringify({ name, code }).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>
<link rel="icon" href="data:,">
</head>
<body>
<noscript>This game needs JavaScript.</noscript>
<script type="application/json" id="game">${game}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

async function pageScript(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("./portable/game-page.js", import.meta.url))],
    bundle: true,
    write: false,
    format: "esm",
    minify: true,
    logLevel: "silent",
  });
  return outputFiles[0].text;
}
