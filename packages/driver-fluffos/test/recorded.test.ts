import { testRecordedCases } from "@lpcc/test-worlds";

testRecordedCases(new URL("recorded", import.meta.url), (name) => ({
  dialect: "fluffos",
  config: "config.cfg",
  driverArguments: [`-f${name}`],
}));
