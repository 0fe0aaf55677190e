import { testRecordedCases } from "@lpcc/test-worlds";

const FLAGS = ["-N", "-e", "-u-1", "--no-wizlist-file", "--access-file", "none", "--access-log", "none"];

testRecordedCases(new URL("recorded", import.meta.url), (name) => ({
  dialect: "ldmud",
  driverArguments: [...FLAGS, "-f", name],
}));

describe("LDMud 3.2 and 3.3", () => {
  testRecordedCases(new URL("recorded-old", import.meta.url), (name) => ({
    dialect: "ldmud",
    legacy: true,
    compat: true,
    driverArguments: ["-N", "-f", name],
  }));
});
