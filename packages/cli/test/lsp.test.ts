import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { newTree, startLpcc } from "@lpcc/test-files";

test("lsp speaks the protocol on stdout and nothing else, though the master prints", async () => {
  const root = newTree({
    "master.c": '#echo hello\nstring get_master_uid() { debug_message("hello\\n"); return "root"; }\n',
  });
  const { child, until, ended } = startLpcc(["lsp", "--stdio", "--dialect", "ldmud", "--master", "master", root]);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } });
  const textDocument = {
    uri: pathToFileURL(join(root, "a.c")).href,
    languageId: "lpc",
    version: 1,
    text: "int n = x;\n",
  };
  send({ method: "textDocument/didOpen", params: { textDocument } });
  await until("undefined-variable");
  send({ id: 2, method: "shutdown" });
  await until('"id":2');
  send({ method: "exit" });

  const { status, stdout, stderr } = await ended;
  const [before, ...bodies] = stdout.split(/Content-Length: \d+\r\n\r\n/);
  expect({ status, before, stderr }).toEqual({ status: 0, before: "", stderr: "" });
  for (const body of bodies) expect(JSON.parse(body).jsonrpc).toBe("2.0");
});
