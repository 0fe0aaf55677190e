// Checks a mudlib, then boots it without touching its folder and asks one of its objects.
import { fileURLToPath } from "node:url";
import { boot, build } from "lpcc";

const mudlib = fileURLToPath(new URL("../adventure", import.meta.url));

const { ok, diagnostics } = await build(mudlib, { write: false });
for (const { path, line, message } of diagnostics) console.error(`${path}:${line}: ${message}`);
if (!ok) process.exit(1);

const world = await boot(mudlib);
const deeds = world.load("/world/deeds");
for (const deed of deeds.call("query_deeds")) console.log(`${deed}: ${deeds.call("query_points", deed)} points`);
await world.close();
