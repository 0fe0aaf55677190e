// Generates the parsers, tables and efun guards from grammar/. Does nothing while its inputs are unchanged.
// With --reference it also writes the efun pages in docs/.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const STAMP = "packages/specgen/generated/stamp.json";
const GENERATOR = "packages/specgen/generated/specgen.mjs";

const hash = (content) => createHash("sha1").update(JSON.stringify(content)).digest("hex");
const exists = (file) => fs.existsSync(path.join(root, file));
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

function readFolder(folder, pattern) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true }).filter((name) => pattern.test(name));
  const files = names.map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`).sort();
  return files.map((file) => ({ path: file, text: read(file) }));
}

function write({ path: file, text }) {
  if (exists(file) && read(file) === text) return;
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), text);
}

// Node 20 does not run TypeScript, so the generator is bundled first.
async function loadGenerator() {
  const { buildSync } = await import("esbuild");
  const bundling = { bundle: true, format: "esm", platform: "node", external: ["peggy"] };
  buildSync({ ...bundling, absWorkingDir: root, entryPoints: ["packages/specgen/src/index.ts"], outfile: GENERATOR });
  return import(pathToFileURL(path.join(root, GENERATOR)).href);
}

const grammar = readFolder("grammar", /\.(spec|peggy)$/);
const version = hash(
  ["packages/specgen/src", "packages/dialects/src/specs"].map((folder) => readFolder(folder, /\.ts$/)),
);
const inputs = hash([version, grammar]);
const previous = exists(STAMP) ? JSON.parse(read(STAMP)) : { targets: {} };
const isIntact = (target) => target.files.every(exists);

const withReference = process.argv.includes("--reference");
if (withReference || previous.inputs !== inputs || !Object.values(previous.targets).every(isIntact)) {
  const { planTargets, SpecError } = await loadGenerator();
  const sources = {
    specGrammar: grammar.find((file) => file.path === "grammar/spec.peggy"),
    template: grammar.find((file) => file.path === "grammar/lpc.peggy"),
    specs: grammar.filter((file) => file.path.endsWith(".spec")),
  };
  // A run that fails halfway must not leave a stamp that vouches for what it overwrote.
  fs.rmSync(path.join(root, STAMP), { force: true });
  try {
    const targets = {};
    for (const target of planTargets(sources, withReference)) {
      const key = hash([version, target.key]);
      const earlier = previous.targets[target.name];
      const files = earlier?.key === key && isIntact(earlier) ? undefined : target.build();
      files?.forEach(write);
      targets[target.name] = files ? { key, files: files.map((file) => file.path) } : earlier;
    }
    write({ path: STAMP, text: JSON.stringify({ inputs, targets }) });
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

await import("./stdlib.mjs");
