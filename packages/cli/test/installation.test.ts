import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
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

const PAGES = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].concat(
  readdirSync(join(REPOSITORY, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
);
const proseOf = (page) => read(page).replace(/^```.*?^```/gms, "");
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const path = file ? posix.join(posix.dirname(page), file) : page;
  const isPacked = [...manifest.files, "README.md", "LICENSE"].some((entry) => `${path}/`.startsWith(`${entry}/`));
  if (!isPacked || !existsSync(join(REPOSITORY, path))) return false;
  return !anchor || [...proseOf(path).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor);
}

test("each link in the docs leads to a file and a heading that the package holds", () => {
  const links = PAGES.flatMap((page) => {
    const text = proseOf(page).replace(/`.*?`/g, "");
    return [...text.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => [page, link]);
  });
  expect(links).toContainEqual(["README.md", "docs/cli.md"]);
  expect(links.filter(([page, link]) => !leadsSomewhere(page, link))).toEqual([]);
});

test("no workspace requires an optional package, or npm 12 could not install from git without a C compiler", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(packages["node_modules/better-sqlite3"]).toMatchObject({ optional: true });
});
