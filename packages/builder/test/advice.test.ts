import { join } from "node:path";
import { jest } from "@jest/globals";
import { buildProject } from "@lpcc/builder";
import { adviseFlags, flagsOf } from "@lpcc/builder/advice";
import { mergeOptions } from "@lpcc/driver-contract";
import { createCompiler } from "@lpcc/loader/compiling";
import { openProject, shownPath } from "@lpcc/project";
import { inFolder, newTree } from "@lpcc/test-files";
import { bareMudlib } from "@lpcc/test-worlds";

const installation = { compiler: createCompiler };
const LDMUD = inFolder("secure", bareMudlib("ldmud"));
const FLUFFOS = inFolder("secure", bareMudlib("fluffos"));

const copies = (count, source, name = "room") =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}${index}.c`, source]));
const inBytes = (text) => Buffer.from(`string name() { return "${text}"; }`, "latin1");
const [GBK, BIG5, LATIN_1] = ["\xd6\xd0\xce\xc4", "\xa4\xa4\xa4\xe5\xa4\x40", "Gr\xfc\xdfe aus K\xf6ln"].map(inBytes);
const withBase = (source) => ({ "base.c": source, ...copies(3, 'inherit "/base";') });

async function check(files, options = {}) {
  const target = newTree(files);
  const reopen = jest.fn((more) => openProject({ target, options: mergeOptions(options, more) }));
  const project = openProject({ target, options });
  const { report } = await buildProject(project, { writes: false, installation });
  const advice = await adviseFlags(project, report, reopen, installation);
  return {
    report,
    reopen,
    advice:
      advice &&
      flagsOf(advice)
        .join(" ")
        .replace(join(shownPath(target), "/"), ""),
  };
}

test.each([
  ["old syntax in a base", { ...FLUFFOS, ...withBase("static int light;") }, "--legacy"],
  ["a dropped efun", { ...LDMUD, ...withBase('int f() { return strlen("a"); }') }, "--legacy"],
  ["GBK for FluffOS", { ...FLUFFOS, ...copies(3, GBK) }, "--legacy --option BYTE_STRINGS"],
  ["GBK for LDMud", { ...LDMUD, ...copies(3, GBK) }, "--encoding gbk"],
  ["Big5", { ...LDMUD, ...copies(3, BIG5) }, "--encoding big5"],
  [
    "some Latin-1 among UTF-8",
    { ...FLUFFOS, ...copies(2, LATIN_1), ...copies(6, 'string s = "ü";', "new") },
    "--encoding latin1",
  ],
  [
    "efuns of other options",
    { ...FLUFFOS, "a.c": "void f(object o) { set_this_player(o); }", "b.c": 'void f() { ed_start("x"); }' },
    "--option NO_ADD_ACTION --option OLD_ED=0",
  ],
  [
    "a fault that hides another",
    { ...LDMUD, "base.c": LATIN_1, ...copies(3, 'inherit "/base"; int f() { return strlen("a"); }') },
    "--legacy --encoding latin1",
  ],
  [
    "one file in Latin-1 among many old ones",
    { ...LDMUD, "sign.c": LATIN_1, ...copies(80, 'int f() { return strlen("a"); }') },
    "--legacy --encoding latin1",
  ],
  ["compat mode", { ...LDMUD, ...withBase("#ifndef __COMPAT_MODE__\nint broken = ;\n#endif\n") }, "--compat"],
  [
    "a header that the boot writes",
    {
      "master.c": `${LDMUD["secure/master.c"]}string *epilog(int e) { return ({ "x" }); }
        void preload(string x) { write_file("/made.h", "int n;\\n"); }`,
      ...copies(2, '#include "/made.h"\n'),
    },
    "--preload",
  ],
  [
    "the options that ship with the driver",
    {
      ...inFolder("lib", { ...FLUFFOS, ...withBase("#ifndef __OURS__\nint broken = ;\n#endif\n") }),
      "fluffos-2.9/patchlevel.h": '#define PATCH_LEVEL "v2.9"',
      "fluffos-2.9/local_options.tree": "#define OURS",
    },
    "--legacy --local-options fluffos-2.9/local_options.tree",
  ],
  [
    "old leftovers in a modern mudlib",
    { ...FLUFFOS, ...withBase("static int light;"), ...copies(30, "", "new") },
    undefined,
  ],
  [
    "as few, where the headers are old too",
    { ...LDMUD, "sys/driver_hook.h": "", ...withBase('int f() { return strlen("a"); }'), ...copies(30, "", "new") },
    "--legacy",
  ],
  [
    "an old driver in compat mode",
    {
      ...LDMUD,
      "sys/driver_hook.h": "",
      ...withBase("#ifdef __COMPAT_MODE__\nint bytes;\n#else\nint broken = ;\n#endif\n"),
    },
    "--legacy --compat",
  ],
  ["plain mistakes", { ...LDMUD, ...withBase("int broken = ;") }, undefined],
  ["a header that nothing writes", { ...LDMUD, ...copies(2, '#include "/gone.h"\n') }, undefined],
  [
    "an option that breaks more than it mends",
    { ...FLUFFOS, ...copies(2, 'void f() { ed_start("x"); }'), ...copies(3, 'void f() { ed("x"); }', "old") },
    undefined,
  ],
])("the advice for %s", async (_, files, expected) => {
  expect((await check(files)).advice).toBe(expected);
});

test("advice does not go against the user's own options", async () => {
  const files = { ...FLUFFOS, ...copies(2, 'void f() { ed_start("x"); }') };
  expect((await check(files, { options: { OLD_ED: "" } })).advice).toBeUndefined();
});

test("where little fails nothing is tried, and the error names the option", async () => {
  const { reopen, report } = await check({
    ...FLUFFOS,
    ...copies(60, ""),
    ...copies(2, 'void f() { ed_start("x"); }', "ed"),
  });
  expect(reopen).not.toHaveBeenCalled();
  expect(report.diagnostics[0].help).toBe("This efun exists with --option OLD_ED=0.");
});
