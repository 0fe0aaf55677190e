import { isConfigFile, parseCommandLine, readSettings, SettingsError } from "@lpcc/driver-fluffos/settings";
import fc from "fast-check";

const BASE = "name : Test\nmudlib directory : ./lib\nmaster file : /secure/master\n";
const UID_MASTER = 'string get_root_uid() { return "root"; }\nint valid_seteuid() { return 1; }\n';

function read(files, request = {}) {
  const tree = { "lib/secure/master.c": UID_MASTER, ...files };
  return readSettings({ configPath: "mud.cfg", ...request }, (path) => {
    const content = tree[new URL(path.replaceAll(/\/+/g, "/"), "file:///").pathname.slice(1)];
    return content === undefined ? undefined : Buffer.from(content);
  });
}

const withConfig = (lines, request) => read({ "mud.cfg": BASE + lines }, request);

describe("the config file", () => {
  const clean = `${BASE}default fail message : Hä?\nmaximum array size : 42\n`;

  test.each([
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["a BOM", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["Latin-1", Buffer.from(clean, "latin1")],
    ["no final newline, and Ctrl-Z", `${clean.trimEnd()}\x1a`],
    ["odd spacing, capitals and comments", `${BASE}\tDefault  fail message:Hä?  # why\n#\nmaximum array size  :42 `],
  ])("reads the same when saved with %s", (_, content) => {
    const { settings, warnings } = read({ "mud.cfg": content });
    expect(settings).toEqual(read({ "mud.cfg": clean }).settings);
    expect([settings.config.defaultFailMessage, settings.config.maxArraySize, warnings]).toEqual(["Hä?", 42, []]);
  });

  test("gives ports with their kinds and certificates", () => {
    const { settings } = withConfig(
      "port number : 4000\nexternal_port_3 : websocket 8080\nexternal_port_3_tls : cert=a.pem key=b.pem\nexternal_cmd_2 : /bin/cat -n",
    );
    expect(settings.ports).toEqual([
      { index: 1, kind: "telnet", port: 4000 },
      { index: 3, kind: "websocket", port: 8080, tls: { cert: "a.pem", key: "b.pem" } },
    ]);
    expect(settings.externalCommands).toEqual({ 2: "/bin/cat -n" });
  });

  test.each([
    ["maximum users : 40\nswap file : /tmp/swap", []],
    ["maximum arary size : 5", ['mud.cfg:4: unknown setting "maximum arary size"; it is ignored']],
    ["\noops", ['mud.cfg:5: "oops" is not of the form "setting : value"; it is ignored']],
    ["name : Other", ['mud.cfg:4: "name" is already set at mud.cfg:1; this line is ignored']],
    ["time to reset : soon", ['mud.cfg:4: "time to reset" needs a number from 0 up, not "soon"; using 900']],
  ])("warns about %j with its line", (lines, warnings) => {
    expect(withConfig(lines).warnings).toEqual(warnings);
  });

  test.each([
    [`${BASE}external_port_1 : gopher 70`, /^mud.cfg:4: "gopher" is not a kind of port/],
    [`${BASE}port number : 70000`, /^mud.cfg:4: "70000" is not a port/],
    [`${BASE}port number : 1\nexternal_port_1_tls : yes`, /^mud.cfg:5: a TLS port needs/],
    ["mudlib directory : lib", /^mud.cfg: the setting "master file" is missing/],
    [undefined, /^mud.cfg: cannot read/],
  ])("refuses %j", (content, message) => {
    expect(() => read({ "mud.cfg": content })).toThrow(message);
  });

  test("any further line gives settings or a SettingsError", () => {
    const key = fc.constantFrom("port number", "external_port_2", "external_port_2_tls", "time to reset", "x", "");
    const check = (name, value) => {
      try {
        const { settings } = withConfig(`${name}:${value}`);
        expect(JSON.parse(JSON.stringify(settings))).toEqual(settings);
      } catch (error) {
        expect(error).toBeInstanceOf(SettingsError);
      }
    };
    fc.assert(fc.property(key, fc.string(), check), { seed: 1, numRuns: 200 });
  });

  test("is told from other files", () => {
    expect([BASE, "name : x", ""].map((text) => isConfigFile(Buffer.from(text)))).toEqual([true, false, false]);
  });

  test("leads to the mudlib although it was written on another machine", () => {
    const config = "mudlib directory : /mud/old/lib\nmaster file : /secure/master";
    expect(read({ "bin/mud.cfg": config }, { configPath: "bin/mud.cfg" }).mudlibDirectory).toBe("bin/../lib");
  });
});

describe("compile-time options", () => {
  const optionsOf = (files, request) => read({ "mud.cfg": BASE, ...files }, request).settings.profile.options;

  test("a local_options beside the config replaces the stock one, and flags override it", () => {
    const local_options =
      "/* #define NO_LIGHT */\n#define NO_WIZARDS\n#ifdef NO_WIZARDS\n#define A 1\n#else\n#define B\n#endif\n#define PRIVS";
    const options = optionsOf({ local_options }, { options: { PRIVS: "0", NO_SNOOP: "" } });
    expect(options).toMatchObject({ NO_WIZARDS: "", A: "1", NO_SNOOP: "", PACKAGE_SOCKETS: "" });
    expect(["NO_LIGHT", "B", "PRIVS", "OLD_ED"].filter((name) => name in options)).toEqual([]);
  });

  test("a local_options beside the mudlib's folder serves a config inside it", () => {
    const files = { "lib/etc/mud.cfg": BASE, "lib/secure/master.c": "", local_options: "#define NO_LIGHT" };
    expect(read(files, { configPath: "lib/etc/mud.cfg" }).settings.profile.options).toHaveProperty("NO_LIGHT");
    const withoutConfig = read(files, { configPath: undefined, mudlibDirectory: "lib" });
    expect(withoutConfig.settings.profile.options).toHaveProperty("NO_LIGHT");
  });

  test("options of older drivers become the settings that replaced them", () => {
    const local_options = "#define HEARTBEAT_INTERVAL 2\n#undef SANE_EXPLODE_STRING\n#define LAZY_RESETS\n";
    const { config, profile } = read({ "mud.cfg": `${BASE}lazy resets : 0`, local_options }).settings;
    expect([config.heartbeatIntervalMsec, config.saneExplodeString, config.lazyResets]).toEqual([2000, 0, 0]);
    expect(profile.options).not.toHaveProperty("LAZY_RESETS");
  });

  test("a stray #endif is an error with its line", () => {
    expect(() => optionsOf({ local_options: "\n#endif" })).toThrow("local_options:2: #endif without #if");
  });

  test.each([
    ["has the uid applies", { "lib/secure/master.c": UID_MASTER }, true],
    ["has none", { "lib/secure/master.c": "// get_root_uid()\nvoid epilog() {}" }, false],
    [
      "inherits them through a macro",
      {
        "lib/secure/master.c": '#include <paths.h>\ninherit SECURE "ids";',
        "lib/include/paths.h": '#define SECURE "/secure/"',
        "lib/secure/ids.c": UID_MASTER,
      },
      true,
    ],
    [
      "only names a root uid, and geteuid() is simulated",
      {
        "mud.cfg": `${BASE}simulated efun file : /sefun`,
        "lib/secure/master.c": 'string get_root_uid() { return "root"; }',
        "lib/sefun.c": "string geteuid(object ob) { return 0; }",
      },
      false,
    ],
  ])("the uids package follows a master that %s", (_, files, isOn) => {
    expect("PACKAGE_UIDS" in optionsOf(files)).toBe(isOn);
  });
});

test("the command line takes the driver's flags in any order", () => {
  const args = ["-fone", "--tracing", "t.json", "mud.cfg", "-dsockets", "-ftwo:2"];
  expect(parseCommandLine(args)).toEqual({ configPath: "mud.cfg", flags: ["one", "two:2"] });
  expect(() => parseCommandLine(["-x"])).toThrow("FluffOS has no flag -x");
});
