import { readFileSync } from "node:fs";
import { join } from "node:path";
import { newTree, REPOSITORY, startNode } from "@lpcc/test-files";

const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");
const manifest = JSON.parse(read("package.json"));

test.each([
  ["a linked checkout", { "scripts/prepare.mjs": "" }, /Run "npm ci" in \/.*tree/],
  ["a package", {}, /Install it again with --ignore-scripts=false/],
])("%s that was installed without its build says what to do", async (_, files, remedy) => {
  const cwd = newTree({ ...files, "package.json": read("package.json"), "scripts/lpcc.js": read("scripts/lpcc.js") });
  const { status, stderr } = await startNode(["scripts/lpcc.js", "--version"], { cwd }).ended;
  expect(stderr).toMatch(remedy);
  expect([status, stderr.split("\n").length]).toEqual([2, 2]);
});

test("the package holds all that its README links to", () => {
  const links = [...read("README.md").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => path);
  const packed = [...manifest.files, "LICENSE"];
  expect(links).toContain("docs/cli.md");
  expect(links.filter((path) => !packed.some((entry) => `${path}/`.startsWith(`${entry}/`)))).toEqual([]);
});

test("no workspace requires an optional package, or npm 12 could not install from git without a C compiler", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(packages["node_modules/better-sqlite3"]).toMatchObject({ optional: true });
});
