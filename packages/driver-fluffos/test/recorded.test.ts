import { testRecordedCases } from "@lpcc/test-worlds";

testRecordedCases(new URL("recorded", import.meta.url), (name) => ({
  dialect: "fluffos",
  config: "config.cfg",
  driverArguments: [`-f${name}`],
}));

const LOCAL_OPTIONS = {
  "custom-crypt": "options.custom-crypt",
  "heart-beat": "options.heart-beat",
  "iconv-efuns": "options.iconv",
  strwidth: "options.iconv",
};

describe("MudOS and FluffOS 2", () => {
  testRecordedCases(new URL("recorded-old", import.meta.url), (name) => ({
    dialect: "fluffos",
    legacy: true,
    config: "config.cfg",
    localOptions: LOCAL_OPTIONS[name],
    driverArguments: [`-f${name}`],
  }));
});
