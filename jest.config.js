import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL(".", import.meta.url));

export function project(displayName, folder) {
  return {
    displayName,
    roots: [join(root, folder)],
    testMatch: ["**/*.test.ts"],
    setupFilesAfterEnv: [join(root, folder, "setup.ts")].filter(existsSync),
    transform: { "\\.ts$": join(root, "scripts/jest-transform.cjs") },
    extensionsToTreatAsEsm: [".ts"],
  };
}

export default {
  projects: readdirSync(join(root, "packages"))
    .filter((name) => existsSync(join(root, "packages", name, "test")))
    .map((name) => project(name, `packages/${name}/test`)),
  testTimeout: 60_000,
};
