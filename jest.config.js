export default {
  roots: ["<rootDir>/packages", "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": "<rootDir>/scripts/jest-transform.cjs" },
  extensionsToTreatAsEsm: [".ts"],
  testTimeout: 60_000,
};
