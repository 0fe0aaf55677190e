import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { openProject, writeProjectFile } from "@lpcc/project";
import { inFolder, newTree } from "@lpcc/test-files";

const FLUFFOS = 'string get_root_uid() { return "Root"; } string domain_file(string path) { return "Root"; }';
const LDMUD = "void inaugurate_master(int why) { set_driver_hook(2, 0); }";
const config = (mudlib, master = "/secure/master") =>
  `mudlib directory : ${mudlib}\nmaster file : ${master}\ninclude directories : /include\n`;

function open(files, target = "", options = {}) {
  const tree = newTree(files);
  const { root, home, setup, description } = openProject({ target: join(tree, target), options });
  const settingsFile = /settings from ([^,]*)/.exec(description)?.[1];
  return {
    root: relative(tree, root),
    home: relative(tree, home),
    file: settingsFile && relative(tree, settingsFile),
    ...setup.settings.profile,
  };
}

const BESIDE_DRIVER = { "mudos/bin/config.game": config("/home/mud/mudlib"), "mudlib/secure/master.c": FLUFFOS };
const TWO_DOWN = { "core/config.game": config("/opt/game", "/core/master/master"), "core/master/master.c": FLUFFOS };

test("the files that a master includes count towards its dialect", () => {
  const files = {
    "secure/master.c": '#include "a/boot.inc"\nstring creator_file(string s) {}',
    "secure/a/boot.inc": LDMUD,
  };
  expect(open(files).dialect).toBe("ldmud");
});

test.each(["", "mudlib", "mudos/bin/config.game"])("a config in the driver's folder is found from '%s'", (target) => {
  expect(open({ ...BESIDE_DRIVER, "mudlib/include/": "" }, target).root).toBe("mudlib");
});

test.each(["", "room", "core", "core/master"])("a config beside a master two down is found from '%s'", (target) => {
  expect(open({ ...TWO_DOWN, "room/": "" }, target)).toMatchObject({ root: "", file: "core/config.game" });
});

test.each([
  ["", "."],
  ["lib/", "lib"],
])("a config that LPC could have written does not name another master in '%s'", (prefix, mudlib) => {
  const files = {
    [`${prefix}secure/master.c`]: LDMUD,
    [`${prefix}open/config`]: config(mudlib, "/open/mine"),
    [`${prefix}open/mine.c`]: FLUFFOS,
    ...(prefix && { "lib/config": config(mudlib, "/open/mine") }),
  };
  expect(open(files)).toMatchObject({ dialect: "ldmud", file: undefined });
});

describe("from a subfolder", () => {
  const lib = { "adm/obj/master.c": FLUFFOS, "d/guild/master.c": "void creator_file() {}", "d/town/inn/": "" };
  const repository = { "mud.cfg": config("./lib", "/adm/obj/master"), ...inFolder("lib", lib) };

  test.each(["adm", "adm/obj", "d", "d/guild", "d/town/inn"])("%s opens the mudlib around it", (folder) => {
    expect(open(repository, `lib/${folder}`)).toMatchObject({ root: "lib", home: "", file: "mud.cfg" });
    expect(open(lib, folder)).toMatchObject({ root: "", home: "" });
  });

  test("lpcc.json is read, and may be all that shows the mudlib", () => {
    const files = { "lpcc.json": '{ "driver": "ldmud-3.3", "master": "/k/m" }', "k/m.c": "", "a/b/": "" };
    expect(open(files, "a/b")).toMatchObject({ root: "", driver: "ldmud-3.3" });
  });

  test.each([{ "secure/master.c": LDMUD }, { "obj/master.c": LDMUD }, { "m.c": "", "x.cfg": config(".", "/m") }])(
    "a mudlib inside another stays its own: %#",
    (inner) => expect(open({ ...lib, ...inFolder("old", inner) }, "old").root).toBe("old"),
  );
});

test.each([
  [{ "secure/master.c": "string get_root_uid() {} string get_simul_efun() {}" }, /LPmud 3.1, Amylaar.* or CD/],
  [{ "secure/master.c": "void start_boot(int n) {} void runtime_error() {}" }, /or CD, which lpcc does not stand in/],
  [{ "mud.dgd": 'driver_object = "/sys/driver";', "lib/sys/driver.c": "" }, /mud.dgd shows .* for DGD/],
  [{ "src/kernel/sys/driver.c": "" }, /for DGD/],
])("a mudlib for another driver is named as such: %#", (files, message) => {
  expect(() => open(files)).toThrow(message);
});

describe("the old driver", () => {
  const mudos = (files, keys = "") => ({ "mud.cfg": config("./lib") + keys, "lib/secure/master.c": FLUFFOS, ...files });
  const header = (texts) => ({
    "lib/include/runtime_config.h": `#define BASE_CONFIG_INT (BASE_CONFIG_STR + ${texts})`,
  });
  const source = (version) => ({ [`fluffos-${version}/patchlevel.h`]: `#define PATCH_LEVEL "v${version}"` });
  const ldmud = (headers) => ({ "secure/master.c": LDMUD, ...headers });

  test.each([
    ["mudos-21", mudos(header(14))],
    ["mudos-22", mudos({ ...header(15), local_options: "#define HEARTBEAT_INTERVAL 2000000" })],
    ["fluffos-2", mudos({ local_options: "#define USE_ICONV" })],
    ["fluffos-2", mudos({ ...header(14), ...source("2.16") })],
    [
      "fluffos-2",
      mudos({ ...header(14), "fluffos/fluffos-ds/patchlevel.h": '#define PATCH_LEVEL_PREFIX "v2.16-ds05"' }),
    ],
    ["fluffos-3", mudos(header(14), "gametick msec : 100\n")],
    [undefined, mudos(header(15))],
    ["ldmud-3.2", ldmud({ "sys/driver_hook.h": "" })],
    ["ldmud-3.3", ldmud({ "include/driver_hook.h": "#define H_DEFAULT_METHOD 20" })],
    [undefined, ldmud({ "sys/driver_hook.h": "", "sys/object_info.h": "" })],
  ])("is worked out as %s, only under legacy (%#)", (driver, files) => {
    expect([open(files, "", { legacy: true }).driver, open(files).driver]).toEqual([driver, undefined]);
  });

  test("brings the options of its newest source", () => {
    const files = mudos({ ...source("2.9"), ...source("2.23"), "fluffos-2.23/local_options": "#define CUSTOM_CRYPT" });
    expect(open(files, "", { legacy: true }).options).toHaveProperty("CUSTOM_CRYPT");
  });

  test("implies the dialect and legacy, and refuses another dialect", () => {
    const options = { driver: "mudos-22" };
    expect(open({ "master.c": "" }, "", options)).toMatchObject({ dialect: "fluffos", legacy: true, ...options });
    expect(() => open({ "master.c": "" }, "", { ...options, dialect: "ldmud" })).toThrow(
      /belongs to the dialect fluffos/,
    );
  });
});

test("writing lpcc.json keeps what it holds, and makes paths start at the file", () => {
  const tree = newTree({ "lpcc.json": '{ "include": ["/a"], "port": 1, "options": { "X": true } }' });
  const file = join(tree, "lpcc.json");
  writeProjectFile(file, { include: ["/b"], options: { Y: "0" }, localOptions: join(tree, "src/options"), port: 2 });
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({
    include: ["/b", "/a"],
    port: 1,
    options: { X: true, Y: "0" },
    localOptions: "src/options",
  });
});
