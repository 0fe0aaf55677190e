import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import tls from "node:tls";
import { makeCertificate, makeIdentity, makeRevocationList } from "@lpcc/test-files";
import { gameFiles } from "@lpcc/test-worlds";
import { WebSocket } from "ws";

const HOST = "127.0.0.1";
const keys = makeCertificate();
const trusting = { host: HOST, servername: "localhost", ca: keys["cert.pem"] };
const SITE_FILES = ["a.mjs", "a.wasm", "a.woff", "a.ttf", "a.otf", "a.xml", "a.jpeg", "a.htm", "a b.html", "é.txt"];
const cleanUps = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Gives a function that waits until the text so far matches a pattern. */
function watch(source, event = "data") {
  let text = "";
  source.on(event, (data) => {
    text += data;
  });
  return async (pattern) => {
    while (!pattern.test(text)) await once(source, event);
    return text;
  };
}

async function startServer(files, args) {
  const folder = fs.mkdtempSync(join(tmpdir(), "lpcc-server-"));
  for (const [path, text] of Object.entries({ ...keys, ...files })) {
    fs.mkdirSync(join(folder, path, ".."), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
  }
  const server = spawn(
    process.execPath,
    [resolve("scripts/lpcc.js"), "run", "--offline", "--out-dir", "out", ...args],
    { cwd: folder },
  );
  const ended = once(server, "close");
  cleanUps.push(async () => {
    server.kill("SIGKILL");
    await ended;
    fs.rmSync(folder, { recursive: true });
  });
  const log = await watch(server.stderr)(/browser terminal.*\n/);
  return { server, folder, ended, log };
}

function talk(socket) {
  const sees = watch(socket);
  cleanUps.push(() => socket.destroy());
  return (line, pattern) => {
    socket.write(`${line}\r\n`);
    return sees(pattern);
  };
}

describe("a FluffOS server", () => {
  const user = `
    #include <socket.h>
    void relay(int socket, string text) { receive(text); }
    void ignore() {}
    void command() { external_start(1, ({ "-p", "process.argv[1]", "$HOME; x" }), "relay", "ignore"); }
    void secure_sockets() {
      int listener = socket_create(STREAM_TLS, "ignore"), client = socket_create(STREAM_TLS, "ignore");
      socket_set_option(listener, SO_TLS_CERT, "/cert.pem");
      socket_set_option(listener, SO_TLS_KEY, "/key.pem");
      socket_bind(listener, 0, "127.0.0.1 0");
      socket_listen(listener, (: socket_accept($1, "relay", "ignore") :));
      socket_connect(client, socket_address(listener, 1), "ignore", (: socket_write($1, "in private") :));
    }`;
  let [plain, secure, webSocket, web, site] = [0, 0, 0, 0, 0];
  let game = null;

  beforeAll(async () => {
    [plain, secure, webSocket, web, site] = await freePorts(5);
    const files = gameFiles("fluffos", user);
    files["master.c"] +=
      `void crash() { foreach (object user in users()) { user->note("last"); tell_object(user, "Saved."); } save_object("/saved"); }`;
    files.config = `mudlib directory : .\nmaster file : /master\nmud ip : ${HOST}\nexternal_cmd_1 : ${process.execPath}
external_port_1 : telnet ${plain}\nexternal_port_2 : telnet ${secure}\nexternal_port_2_tls : cert=cert.pem key=key.pem
external_port_3 : websocket ${webSocket}\nexternal_port_3_tls : cert=cert.pem key=key.pem
external_port_4 : websocket ${site}\nwebsocket http dir : www\n`;
    for (const name of [...SITE_FILES, "sub/index.html", "save.o", "../private.txt"]) files[`www/${name}`] = name;
    game = await startServer(files, ["--web", `${web}`, "config"]);
  });

  test("takes players over TLS, and outlives a client that speaks none", async () => {
    await once(net.connect(secure, HOST).end("hello\r\n").resume(), "close");
    expect(await talk(tls.connect({ ...trusting, port: secure }))("echo é", /\]/)).toContain("[é]");
  });

  test.each(["telnet", "ascii"])("takes players over secure WebSockets that speak %s", async (protocol) => {
    const socket = new WebSocket(`wss://${HOST}:${webSocket}`, protocol, trusting);
    const sees = watch(socket, "message");
    await sees(/Welcome/);
    socket.send("echo hi\n");
    expect(await sees(/> /)).toContain(protocol === "telnet" ? "[hi]\r\n" : "[hi]\n");
    socket.close();
  });

  test("serves the whole browser terminal, and no file of the mudlib", async () => {
    const get = (path) => fetch(`http://${HOST}:${web}/${path}`);
    const page = await get("");
    const parts = [...(await page.text()).matchAll(/(?:src|href)="([\w.]+)"/g)].map(([, name]) => name);
    const statuses = await Promise.all([...parts, "key.pem", "master.c"].map(async (name) => (await get(name)).status));
    expect(statuses).toEqual([200, 404, 404]);
    expect(page.headers.get("content-security-policy")).toContain("script-src 'self';");
  });

  test("serves the files of its web folder, and nothing beside them", async () => {
    const get = (path) => fetch(`http://${HOST}:${site}/${path}`);
    for (const name of SITE_FILES) expect(await (await get(name)).text()).toBe(name);
    const folder = await get("sub");
    expect([folder.url, await folder.text()]).toEqual([`http://${HOST}:${site}/sub/`, "sub/index.html"]);
    for (const path of ["save.o", "..%2fprivate.txt", "..%5cprivate.txt", "%", "a%00.htm"])
      expect((await get(path)).status).toBe(404);
  });

  test("answers all the commands of a client that has closed its own side", async () => {
    const socket = net.connect(plain, HOST).end("echo 1\necho 2\necho 3\n");
    const [text] = await Promise.all([watch(socket)(/\[3\]/), once(socket, "close")]);
    expect(text).toContain("[1]\r\n> [2]\r\n> [3]");
  });

  test("runs a configured command with no shell, and TLS sockets", async () => {
    const type = talk(net.connect(plain, HOST));
    expect(await type("call command", /; x/)).toContain("$HOME; x");
    expect(await type("call secure_sockets", /private/)).toContain("in private");
  });

  test("goes through the master on SIGTERM, and its last words and saves arrive", async () => {
    const socket = net.connect(plain, HOST);
    const sees = watch(socket);
    await sees(/Welcome/);
    game.server.kill("SIGTERM");
    await Promise.all([sees(/Saved\./), game.ended]);
    expect(fs.existsSync(join(game.folder, "saved.o"))).toBe(true);
  });
});

test("an LDMud connection turns to TLS in mid-stream, and knows its client's certificate", async () => {
  const user = `
    void secured(int error, object user) { printf("%d %d %O\\n", error, tls_query_connection_state(), implode(map(tls_check_certificate(user), (: pointerp($1) ? $1[2] : "" + $1 :)), " ")); }
    void secure() { configure_driver(DC_TLS_CERTIFICATE, lower_case(driver_info(DC_TLS_CERTIFICATE))); configure_interactive(this_object(), IC_PROMPT, ""); write("Go"); tls_init_connection(this_object(), #'secured); }`;
  const [port, web] = await freePorts(2);
  const args = [
    "--web",
    `${web}`,
    "-m",
    ".",
    "-M",
    "master",
    "-u-1",
    "--hostaddr",
    HOST,
    "--tls-trustfile",
    "cert.pem",
    `${port}`,
  ];
  await startServer(gameFiles("ldmud", user), args);
  const socket = net.connect(port, HOST);
  await talk(socket)("call secure", /Go/);
  const type = talk(tls.connect({ ...trusting, socket, key: keys["key.pem"], cert: keys["cert.pem"] }));
  expect(await type("echo hi", /\]/)).toBe('0 1 "0 localhost"\r\n[hi]\r\n');
});

test("--web listens on the address of the game's port, and says so", async () => {
  const [port, web] = await freePorts(2);
  const args = ["--web", `${web}`, "-m", ".", "-M", "master", "-u-1", `${HOST}:${port}`];
  expect((await startServer(gameFiles("ldmud"), args)).log).toContain(`terminal at http://${HOST}:${web}/`);
});

test("LPC cannot get at LDMud's private keys, though the master allows all", async () => {
  const user = `void pry() {
    foreach (string path : ({ "/key.pem", "/./key.pem", "/tls/keys/other.pem", "/cert.pem" })) write(!!read_file(path));
    catch(copy_file("/key.pem", "/copy"));
    catch(rename("/tls", "/moved"));
    printf(" %d %d.", file_size("/copy"), file_size("/moved"));
  }`;
  const [port, web] = await freePorts(2);
  const files = { ...gameFiles("ldmud", user), "tls/keys/other.pem": keys["key.pem"] + keys["cert.pem"] };
  await startServer(
    files,
    `--web ${web} -m . -M master -u-1 --tls-key key.pem --tls-keydirectory tls/keys ${HOST}:${port}`.split(" "),
  );
  expect(await talk(net.connect(port, HOST))("call pry", /\d\./)).toContain("0001 -1 -1.");
});

test("every revocation list counts, in the folder and in the file, and the verdict is OpenSSL's", async () => {
  const REVOKED = 9;
  const authorities = ["a", "b", "c"].map((name) => makeIdentity(name));
  const [a, b, c] = authorities.map((authority) => makeRevocationList(authority, REVOKED));
  const user = `void secured(int error, object user) { printf("<%d>", tls_check_certificate(user)[0]); }
    void secure() { configure_interactive(this_object(), IC_PROMPT, ""); write("Go"); tls_init_connection(this_object(), #'secured); }`;
  const files = { ...gameFiles("ldmud", user), "crl/a.pem": a, "crl/b.pem": b, "c.crl": c };
  for (const { name, cert } of authorities) files[name === "c" ? "c.pem" : `trust/${name}.pem`] = cert;
  const [port, web] = await freePorts(2);
  const trust = "--tls-trustdirectory trust --tls-trustfile c.pem --tls-crldirectory crl --tls-crlfile c.crl";
  await startServer(files, `--web ${web} -m . -M master -u-1 ${trust} ${HOST}:${port}`.split(" "));
  const verdictOn = async ({ key, cert }) => {
    const socket = net.connect(port, HOST);
    await talk(socket)("call secure", /Go/);
    return /<(\d+)>/.exec(await talk(tls.connect({ ...trusting, socket, key, cert }))("", /<\d+>/))[1];
  };
  for (const authority of authorities) {
    expect(await verdictOn(makeIdentity("client", authority, 2))).toBe("0");
    expect(await verdictOn(makeIdentity("client", authority, REVOKED))).toBe("23");
  }
});
