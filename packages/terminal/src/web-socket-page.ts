// The script of the page that a game's web port serves.
import { Terminal } from "./terminal.ts";

new Terminal(document.querySelector("main") ?? document.body, (receiver) => {
  const address = new URL(".", location.href);
  address.protocol = address.protocol.replace("http", "ws");
  const socket = new WebSocket(address, "telnet");
  const opened = new Promise((resolve) => socket.addEventListener("open", resolve));
  socket.binaryType = "arraybuffer";
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => receiver.receive(new Uint8Array(data));
  socket.onclose = () => receiver.closed();
  return { send: (bytes) => void opened.then(() => socket.send(bytes)) };
});
