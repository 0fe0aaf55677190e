import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { newTree, startLpcc } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

/** Opens a.c with this text, waits for a piece of output, and shuts the server down. */
async function edit(root, flags, text, awaited) {
  const { child, until, ended } = startLpcc(["lsp", "--stdio", ...flags, root]);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } });
  const textDocument = { uri: pathToFileURL(join(root, "a.c")).href, languageId: "lpc", version: 1, text };
  send({ method: "textDocument/didOpen", params: { textDocument } });
  await until(awaited);
  send({ id: 2, method: "shutdown" });
  await until('"id":2');
  send({ method: "exit" });
  return ended;
}

test("lsp speaks the protocol on stdout and nothing else, though the master prints", async () => {
  const root = newTree({
    "master.c": '#echo hello\nstring get_master_uid() { debug_message("hello\\n"); return "root"; }\n',
  });
  const flags = ["--dialect", "ldmud", "--master", "master"];
  const { status, stdout, stderr } = await edit(root, flags, "int n = x;\n", "undefined-variable");
  const [before, ...bodies] = stdout.split(/Content-Length: \d+\r\n\r\n/);
  expect({ status, before, stderr }).toEqual({ status: 0, before: "", stderr: "" });
  for (const body of bodies) expect(JSON.parse(body).jsonrpc).toBe("2.0");
});

test.each(["ldmud", "fluffos"])("%s: lsp knows the efuns of a plugin", async (dialect) => {
  const text = "#pragma strict_types\nint f() { return roll(6) + roll(1, 2); }\n";
  const root = newTree({
    ...bareMudlib(dialect),
    "lpcc.json": JSON.stringify({ dialect, master: "master", plugins: ["./dice.mjs"] }),
    "dice.mjs": 'export default { efuns: { "int roll(int sides)": () => 4 } };\n',
  });
  const { stdout } = await edit(root, [], text, "publishDiagnostics");
  expect(stdout.match(/"code":"[\w-]+"/g)).toEqual(['"code":"argument-count"']);
});
