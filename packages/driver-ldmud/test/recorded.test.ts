import { testRecordedCases } from "@lpcc/test-worlds";

const FLAGS = ["-N", "-e", "-u-1", "--no-wizlist-file", "--access-file", "none", "--access-log", "none"];

testRecordedCases(new URL("recorded", import.meta.url), (name) => ({
  dialect: "ldmud",
  driverArguments: [...FLAGS, "-f", name],
}));
