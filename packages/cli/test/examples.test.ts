import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lpcc, newTree, REPOSITORY, readTree, startNode } from "@lpcc/test-files";

const EXAMPLES = join(REPOSITORY, "examples");

/** The arguments of each lpcc command in an example. */
const commandsIn = (file) =>
  [...readFileSync(join(EXAMPLES, file), "utf8").matchAll(/npx (?:--no )?lpcc (.*)/g)].map(([, words]) =>
    words.split(" "),
  );

function withAdventureAt(folder) {
  const tree = newTree();
  cpSync(join(EXAMPLES, "adventure"), join(tree, folder), { recursive: true });
  return tree;
}

test.each([
  ["dice.mjs", /'faces' => \[ 1, 2, 3 \], 'best' => 3 }\ngame.c:3: Throw at least one die.\n$/],
  ["points.mjs", /Lit the light: 55 points\n$/],
])("api/%s", async (file, stdout) => {
  const cwd = withAdventureAt("adventure");
  cpSync(join(EXAMPLES, "api"), join(cwd, "api"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(REPOSITORY, join(cwd, "node_modules/lpcc"));
  expect(await startNode([join("api", file)], { cwd }).ended).toEqual({
    status: 0,
    stdout: expect.stringMatching(stdout),
    stderr: "",
  });
});

test("the steps of the CI workflow pass", async () => {
  const cwd = withAdventureAt("lib");
  const statuses = [];
  for (const args of commandsIn("ci/mudlib.yml")) statuses.push((await lpcc(args, { cwd })).status);
  expect(statuses).toEqual([0, 0]);
});

test("the bundling recipe gives a file that holds the whole mudlib", async () => {
  const cwd = join(withAdventureAt("adventure"), "bundling");
  mkdirSync(cwd);
  await lpcc(commandsIn("bundling/README.md")[0], { cwd });
  await startNode(["mud.mjs", "--export", "tree"], { cwd }).ended;
  expect(readTree(join(cwd, "tree/world"))).toEqual(readTree(join(EXAMPLES, "adventure/world")));
});

test("a program can embed a server, and ends by itself once that is closed", async () => {
  const cwd = withAdventureAt("adventure");
  const script = `
    import { once } from "node:events";
    import { connect, createServer } from "node:net";
    import { boot } from ${JSON.stringify(pathToFileURL(join(REPOSITORY, "dist/index.js")))};
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    const world = await boot("adventure", { serve: true, offline: true, port });
    for await (const chunk of connect(port, "127.0.0.1")) if (chunk.includes("Name:")) break;
    console.log("points:", world.load("/world/deeds").call("query_points", "Lit the light"));
    await world.close();`;
  const { status, stdout } = await startNode(["--input-type=module", "--eval", script], { cwd }).ended;
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining("points: 55") });
});
