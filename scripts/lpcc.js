#!/usr/bin/env node
const { existsSync } = process.getBuiltinModule("node:fs");
const has = (path) => existsSync(new URL(path, import.meta.url));

if (has("../dist/main.js")) await import("../dist/main.js");
else {
  // npm 12 links a folder without running its `prepare` script, and --ignore-scripts skips that in any version.
  const folder = process.getBuiltinModule("node:url").fileURLToPath(new URL("..", import.meta.url));
  const remedy = has("./prepare.mjs")
    ? `Run "npm ci" in ${folder}`
    : 'Install it again with --ignore-scripts=false, or from a tarball that "npm pack" made';
  console.error(`lpcc: this installation has not been built. ${remedy}`);
  process.exitCode = 2;
}
