import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { jest } from "@jest/globals";
import { createNodeHost } from "@lpcc/node-host";
import { newTree } from "@lpcc/test-files";
import { WebSocket } from "ws";

const host = createNodeHost({ root: newTree(), offline: true });
afterAll(() => host.close());
afterEach(() => jest.restoreAllMocks());

async function visit(headers = {}) {
  const port = host.network.bindTcp({ address: "127.0.0.1", port: 0, web: true });
  const arrival = new Promise((accept) => port.listen(accept));
  const client = new WebSocket(`ws://127.0.0.1:${port.local.port}/`, "ascii", { headers });
  await once(client, "open");
  return { client, stream: await arrival };
}

test.each([
  ["192.0.2.7", "192.0.2.7"],
  ["2001:db8::7", "2001:db8::7"],
  ["::ffff:192.0.2.7", "192.0.2.7"],
  ["example.org", "127.0.0.1"],
  ["192.0.2.7, 192.0.2.8", "127.0.0.1"],
])("a proxy on loopback that sends X-Real-IP: %s brings a client from %s", async (header, address) => {
  expect((await visit({ "X-Real-IP": header })).stream.remote.address).toBe(address);
});

test("X-Real-IP from another machine is not believed", async () => {
  const pretendToBeFar = ({ socket }) => Object.defineProperty(socket, "remoteAddress", { value: "192.0.2.1" });
  subscribe("net.server.socket", pretendToBeFar);
  const { stream } = await visit({ "X-Real-IP": "127.0.0.1" });
  unsubscribe("net.server.socket", pretendToBeFar);
  expect(stream.remote.address).toBe("192.0.2.1");
});

test("a silent player is pinged well within a proxy's minute of patience", async () => {
  const intervals = jest.spyOn(globalThis, "setInterval");
  const { client } = await visit();
  const [[tick, milliseconds]] = intervals.mock.calls;
  tick();
  await once(client, "ping");
  expect(milliseconds).toBeLessThanOrEqual(30_000);
});
