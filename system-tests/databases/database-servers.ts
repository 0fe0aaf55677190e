// Private PostgreSQL and MariaDB servers on loopback. Each has the database `game` and the user `mud`, password `secret`.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { freePort } from "@lpcc/test-files";

const LPCC = fileURLToPath(new URL("../../scripts/lpcc.js", import.meta.url));
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

/** Debian keeps the servers' programs out of a user's PATH. The user's own database settings are left out. */
function environment() {
  const versions = fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES) : [];
  const folders = versions.map((version) => join(DEBIAN_POSTGRES, version, "bin"));
  return { PATH: [...folders, process.env.PATH, "/usr/sbin"].join(":") };
}

async function startServer({ folder, command, signal, ask, owner = {} }) {
  const server = spawn(command[0], command.slice(1), { cwd: folder, env: environment(), stdio: "ignore", ...owner });
  const ended = once(server, "close");
  const stop = async () => {
    server.kill(signal);
    await ended;
    fs.rmSync(folder, { recursive: true });
  };
  const sql = (text) => execFileSync(ask[0], [...ask.slice(1), text], { env: environment(), stdio: "pipe" });
  for (let tries = 0; ; tries++) {
    try {
      sql("SELECT 1");
      return { folder, stop, sql: (text) => sql(text).toString().trim() };
    } catch (error) {
      if (tries < 200 && server.exitCode === null) await sleep(200);
      else throw await stop().then(() => error);
    }
  }
}

/** With an `identity` it offers TLS. */
export async function startPostgres(identity) {
  const folder = fs.mkdtempSync(join(tmpdir(), "lpcc-postgres-"));
  // PostgreSQL does not run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  const owner = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  const give = (path) => owner && fs.chownSync(path, owner.uid, owner.gid);
  give(folder);
  const setup = ["-N", "-D", ".", "-U", "admin", "-E", "UTF8", "--auth-local=trust", "--auth-host=scram-sha-256"];
  execFileSync("initdb", setup, { cwd: folder, env: environment(), stdio: "pipe", ...owner });
  for (const [name, text] of identity
    ? Object.entries({ "server.crt": identity.cert, "server.key": identity.key })
    : []) {
    fs.writeFileSync(join(folder, name), text, { mode: 0o600 });
    give(join(folder, name));
  }
  const port = await freePort();
  const server = await startServer({
    folder,
    owner,
    command: ["postgres", "-D", ".", "-F", "-h", "127.0.0.1", "-p", port, "-k", folder, ...(identity ? ["-l"] : [])],
    signal: "SIGQUIT",
    ask: ["psql", "-qAtX", "-h", folder, "-p", port, "-U", "admin", "postgres", "-c"],
  });
  server.sql("CREATE USER mud PASSWORD 'secret'");
  server.sql("CREATE DATABASE game OWNER mud");
  return { ...server, port };
}

export async function startMariadb() {
  const folder = fs.mkdtempSync(join(tmpdir(), "lpcc-mariadb-"));
  const common = ["--no-defaults", `--datadir=${folder}`, `--user=${userInfo().username}`, "--innodb-log-file-size=4M"];
  const setup = [...common, "--skip-test-db", "--auth-root-authentication-method=normal"];
  execFileSync("mariadb-install-db", setup, { env: environment(), stdio: "pipe" });
  const [port, socket] = [await freePort(), join(folder, "socket")];
  const server = await startServer({
    folder,
    command: ["mariadbd", ...common, "--bind-address=127.0.0.1", `--port=${port}`, `--socket=${socket}`],
    signal: "SIGKILL",
    ask: ["mariadb", "--no-defaults", "-S", socket, "-u", "root", "-N", "-e"],
  });
  server.sql(`CREATE DATABASE game CHARACTER SET utf8mb4; CREATE USER mud@localhost IDENTIFIED BY 'secret';
    GRANT ALL ON game.* TO mud@localhost`);
  return { ...server, port, socket };
}

const MASTER = `
string get_master_uid() { return "root"; }
string get_root_uid() { return "root"; }
string get_bb_uid() { return "root"; }
string creator_file() { return "root"; }
int valid_write() { return 1; }
mixed valid_database() { return "secret"; }
string replace_all(string text, string from, string to) { return implode(explode("." + text + ".", from), to)[1..<2]; }
string flat(mixed value) {
  if (pointerp(value)) return "[" + implode(map(value, (: flat($1) :)), ",") + "]";
  if (intp(value)) return "" + value;
  return "\\"" + replace_all(replace_all(stringp(value) ? value : sprintf("%O", value), "\\"", "'"), "\\n", "\\\\n") + "\\"";
}
void show(mixed value) { debug_message("@@" + flat(value) + "\\n"); }
`;

/** Runs `lpcc run` on a master whose `run()` must end in a shutdown. Gives what that passed to `show()`. */
export async function play(dialect, source, { env = {} } = {}) {
  const folder = fs.mkdtempSync(join(tmpdir(), "lpcc-database-"));
  const flag = "void flag(string name) { mixed error = catch(run()); if (error) { show(error); shutdown(0); } }";
  fs.writeFileSync(join(folder, "master.c"), [MASTER, source, flag].join("\n"));
  fs.writeFileSync(join(folder, "config"), "mudlib directory : .\nmaster file : /master\n");
  const ldmud = ["-m", ".", "-M", "master", "-N", "-u-1", "--access-file", "none", `127.0.0.1:${await freePort()}`];
  const args = [LPCC, "run", "--offline", ...(dialect === "ldmud" ? ldmud : ["config"]), "-fgo"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    timeout: 50_000,
    env: { HOME: folder, XDG_CACHE_HOME: folder, ...env },
  });
  fs.rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`The game ended with ${status}:\n${stdout}${stderr}`);
  return [...stdout.matchAll(/^@@(.*)/gm)].map(([, text]) => JSON.parse(text));
}
