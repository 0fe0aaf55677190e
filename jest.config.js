export default {
  roots: ["<rootDir>/packages", "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // These need more than Node, and have commands of their own.
  testPathIgnorePatterns: ["/node_modules/", "<rootDir>/test/system/"],
  transform: { "\\.ts$": "<rootDir>/scripts/jest-transform.cjs" },
  extensionsToTreatAsEsm: [".ts"],
  testTimeout: 60_000,
};
