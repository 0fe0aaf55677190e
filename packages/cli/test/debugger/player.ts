import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as delay } from "node:timers/promises";

/** `type` sends a line, and resolves with the output up to the awaited text. */
export async function dial(port) {
  const socket = connect(port, "127.0.0.1").setEncoding("latin1");
  try {
    await once(socket, "connect");
  } catch {
    await delay(100);
    return dial(port);
  }
  let received = "";
  socket.on("data", (text) => {
    received += text;
  });
  const until = async (awaited) => {
    while (!awaited.test(received)) await once(socket, "data");
    const [found] = awaited.exec(received);
    received = "";
    return found;
  };
  const type = (line, awaited = /(?<==).*(?=\r\n)/) => {
    socket.write(`${line}\r\n`);
    return until(awaited);
  };
  return { until, type, close: () => socket.destroy() };
}
