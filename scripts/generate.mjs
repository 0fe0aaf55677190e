// Generates the parsers, tables and efun guards from grammar/. With --reference it also writes the efun pages in docs/.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const GENERATOR = "packages/specgen/generated/specgen.mjs";

const read = (file) => ({ path: file, text: fs.readFileSync(path.join(root, file), "utf8") });

function readSpecs() {
  const names = fs
    .readdirSync(path.join(root, "grammar"), { recursive: true })
    .filter((name) => name.endsWith(".spec"));
  return names
    .map((name) => `grammar/${name.replaceAll(path.sep, "/")}`)
    .sort()
    .map(read);
}

function write({ path: file, text }) {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), text);
}

// Node 20 does not run TypeScript, so the generator is bundled first.
const bundling = { bundle: true, format: "esm", platform: "node", external: ["peggy"] };
buildSync({ ...bundling, absWorkingDir: root, entryPoints: ["packages/specgen/src/index.ts"], outfile: GENERATOR });
const { generate, SpecError } = await import(pathToFileURL(path.join(root, GENERATOR)).href);

const sources = { specGrammar: read("grammar/spec.peggy"), template: read("grammar/lpc.peggy"), specs: readSpecs() };
try {
  for (const file of generate(sources, process.argv.includes("--reference"))) write(file);
} catch (error) {
  if (!(error instanceof SpecError)) throw error;
  console.error(error.message);
  process.exit(1);
}
