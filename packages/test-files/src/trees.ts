import { spawn } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lpcc-test-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Writes files into a folder. A path that ends in a slash makes a folder, and `null` deletes. */
export function writeTree(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(folder, path);
    mkdirSync(path.endsWith("/") ? file : dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true });
    else if (!path.endsWith("/")) writeFileSync(file, content);
  }
  return folder;
}

/** A new folder with these files, alone in its parent. It is removed after the test file. */
export function newTree(files = {}) {
  const folder = join(mkdtempSync(join(scratch, "t-")), "tree");
  mkdirSync(folder);
  return writeTree(folder, files);
}

/** The text of each file below a folder, by path. */
export function readTree(folder) {
  const paths = readdirSync(folder, { recursive: true }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

/** Starts Node. `until(text)` waits for that text or pattern in its output, and `ended` for its status and output. */
export function startNode(args, { cwd = scratch, env = {} } = {}) {
  const ownEnv = { XDG_CACHE_HOME: join(scratch, "cache"), FORCE_COLOR: undefined, NO_COLOR: undefined };
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...ownEnv, ...env } });
  const output = { stdout: "", stderr: "" };
  let onOutput = () => {};
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
      onOutput();
    });
  }
  const ended = new Promise((done) => child.on("close", (status) => done({ status, ...output })));
  const until = (text) =>
    new Promise((done, fail) => {
      const isIn = (all) => (typeof text === "string" ? all.includes(text) : text.test(all));
      onOutput = () => isIn(output.stdout + output.stderr) && done(output);
      onOutput();
      ended.then(() => fail(new Error(`It ended without printing "${text}":\n${output.stdout}${output.stderr}`)));
    });
  return { child, ended, until };
}

export const startLpcc = (args, options) => startNode([join(REPOSITORY, "scripts/lpcc.js"), ...args], options);

/** Runs the built command to its end. */
export const lpcc = (args, options) => startLpcc(args, options).ended;
