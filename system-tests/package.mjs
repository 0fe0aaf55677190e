// Installs lpcc as a user would, from the packed tarball and from a git URL of the last commit, each into a scratch
// prefix. Each installation must then build, bundle and serve the example, away from this checkout.
// Usage: package.mjs [tarball|git]...
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "lpcc-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// As on a machine without a C compiler. The optional better-sqlite3 would take minutes to compile for each installation.
const env = { ...process.env, CC: "false", CXX: "false" };

const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

const SOURCES = {
  tarball: () => join(scratch, run("npm", ["pack", "--silent", "--pack-destination", scratch], repository).trim()),
  git: () => `git+${pathToFileURL(repository).href.replace(/\/$/, "")}`,
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function expectLoginPrompt(command, args, cwd) {
  const port = await freePort();
  const server = spawn(command, [...args, "--offline", "--port", port], {
    cwd,
    stdio: ["ignore", 2, 2],
    timeout: 60_000,
  });
  const ended = once(server, "close");
  try {
    while (server.exitCode === null && server.signalCode === null) {
      try {
        let received = "";
        for await (const chunk of connect(port, "127.0.0.1")) {
          received += chunk;
          if (received.includes("Name:")) return;
        }
      } catch {
        await sleep(100);
      }
    }
    throw new Error(`${command} ${args.join(" ")} gave no login prompt`);
  } finally {
    server.kill();
    await ended;
  }
}

/** A strict TypeScript program, in a folder with no packages, uses a library whose plugin asks a web server. */
async function checkLibrary(lpcc, example, folder) {
  run(lpcc, ["bundle", "--library", "-o", join(folder, "game.mjs")], example);
  const source = readFileSync(join(example, "use-library.mts"), "utf8");
  writeFileSync(join(folder, "right.mts"), source);
  writeFileSync(join(folder, "wrong.mts"), source.replace('fetch_news("today")', "fetch_news(7)"));
  const tsc = [join(repository, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext"];
  const { stdout } = spawnSync(process.execPath, [...tsc, "right.mts", "wrong.mts"], { cwd: folder, encoding: "utf8" });
  assert.match(stdout, /^wrong\.mts\(\d+,\d+\): error TS2345: .*'number'.*'string'\.\n$/);

  const site = spawn(process.execPath, ["news-site.mjs", "0"], { cwd: example, stdio: ["ignore", "pipe", 2] });
  try {
    env.NEWS_SITE = String(await once(site.stdout, "data")).trim();
    assert.equal(run(process.execPath, ["right.mjs"], folder), "THE BRIDGE IS OPEN AGAIN.\n");
  } finally {
    site.kill();
  }
}

async function check(name) {
  const [prefix, work, deployed] = ["prefix", "work", "deployed"].map((folder) => join(scratch, name, folder));
  mkdirSync(deployed, { recursive: true });
  const flags = ["--global", "--prefix", prefix, "--prefer-offline", "--no-audit", "--no-fund"];
  run("npm", ["install", ...flags, SOURCES[name]()], scratch);
  const lpcc = join(prefix, "bin/lpcc");
  for (const example of ["adventure", "api", "plugins"])
    cpSync(join(prefix, "lib/node_modules/lpcc/examples", example), join(work, example), { recursive: true });

  run(lpcc, ["build", "adventure", "--jobs", "2"], work);
  await expectLoginPrompt(lpcc, ["run", "adventure"], work);
  run(lpcc, ["test", "adventure", "--coverage"], work);
  run(lpcc, ["bundle", "adventure", "-o", join(deployed, "mud.mjs")], work);
  await expectLoginPrompt(process.execPath, ["mud.mjs"], deployed);
  symlinkSync(join(prefix, "lib/node_modules"), join(work, "node_modules"));
  run(process.execPath, ["api/points.mjs"], work);
  await checkLibrary(lpcc, join(work, "plugins"), join(deployed, "library"));
  console.log(`installed from ${name}: lpcc ${run(lpcc, ["--version"], work).trim()} works on Node ${process.version}`);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) await check(name);
