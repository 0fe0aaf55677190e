import { createMemoryWorld } from "@lpcc/test-worlds";

const MASTER = `
  #pragma warn_applied_functions
  protected void inaugurate_master(int why) { set_driver_hook(2, unbound_lambda(({ 'name }), "root")); }
  protected string get_master_uid() { return "root"; }
  protected void flag(string name) { load_object("/probe"); debug_message("loaded\\n"); }`.replace(/^ +/gm, "");

function warningsOf(probe, options) {
  const files = { "master.c": MASTER, "probe.c": probe };
  const { driver, host } = createMemoryWorld({
    dialect: "ldmud",
    files,
    driverArguments: ["-N", "-f", "go"],
    ...options,
  });
  driver.start();
  expect(host.process.output).toContain("loaded");
  return `${host.process.output}${host.process.errors}`.match(/Warning: .*/g) ?? [];
}

test("a loop's variables and a master's protected functions draw no warning", () => {
  const pragmas = "#pragma warn_unused_variables, warn_unused_values\n";
  expect(warningsOf(`${pragmas}void f(int i) { foreach (int n : 3) i++; for (i; i < 3; i++); }`)).toEqual([]);
  expect(warningsOf(`${pragmas}void f(int i) { int n; i; }`)).toHaveLength(2);
});

test("old drivers do not warn of what came later", () => {
  const probe = "#pragma warn_deprecated\nint f(string s) { if (s) return strlen(s); }";
  expect(warningsOf(probe, { legacy: true })).toHaveLength(2);
  expect(warningsOf(probe, { driver: "ldmud-3.3" })).toEqual([]);
  expect(warningsOf(probe, { driver: "ldmud-3.2" })).toEqual([]);
});
