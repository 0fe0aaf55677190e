// A web site on loopback for the example to ask. Usage: node news-site.mjs [port]
import { createServer } from "node:http";

const server = createServer((request, response) => {
  if (request.url === "/today") response.end("The bridge is open again.");
  else response.writeHead(404).end();
});
server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}`);
});
