import { defaultSettings, readCommandLine, SettingsError } from "@lpcc/driver-ldmud/settings";
import fc from "fast-check";

function read(line, files = {}) {
  const readFile = (path) => {
    if (!Object.hasOwn(files, path)) throw new Error("no such file");
    return files[path];
  };
  return readCommandLine(Array.isArray(line) ? line : line.split(" "), readFile);
}

const port = (number, address = null) => ({ port: number, address });

test.each([
  ["4000 4001", { ports: [port(4000), port(4001)] }],
  ["127.0.0.1:4000 [::1]:4001 -P 7", { ports: [port(4000, "127.0.0.1"), port(4001, "::1"), { descriptor: 7 }] }],
  ["-Nedde", { erq: null, noPreload: 2, debugLevel: 2, ports: [port(4242)] }],
  ["-NM/obj/master.c", { erq: null, master: "obj/master" }],
  ["-M=boot", { master: "boot" }],
  ["--MuDLiB lib --Master=boot", { mudlib: "lib", master: "boot" }],
  ["-f one --funcall=two -fthree -f -x", { flags: ["one", "two", "three", "-x"] }],
  ["-e -- 4000", { noPreload: 1, ports: [port(4000)] }],
  ['-DA -D B=2 --define=C="x"', { defines: { A: "", B: "2", C: '"x"' } }],
  ["--compat", { profile: { options: { COMPAT_MODE: "" } } }],
  ["-u-1", { udpPort: null }],
  ["--udp 4247", { udpPort: 4247 }],
  ["-E 0 --max-array 7 --max-mapping 8", { limits: { evalCost: 0, arraySize: 7, mappingSize: 8 } }],
  ["--reset-time -1 --cleanup-time 60", { resetTime: 0, cleanUpTime: 60 }],
  [
    "--no-heart --async-heart --heart-interval 4",
    { timers: false, synchronousHeartBeats: false, heartBeatInterval: 4 },
  ],
  ["--regexp Traditional", { regexpPackage: "traditional" }],
  ["--access-file none --no-wizlist-file --tls-key none", { accessFile: null, wizlistFile: null, tls: { key: null } }],
  ["--random-seed 5 --randomdevice /seed", { randomSeed: null, randomDevice: "/seed" }],
  ["--pidfile a -m lib --randomdevice b", { pidFile: "a", randomDevice: "lib/b" }],
  ["-s-1 -sv-1 -ru0 --hard-malloc-limit unlimited", { ignoredOptions: ["-s", "-r", "--hard-malloc-limit"] }],
])("%s", (line, expected) => {
  expect(read(line).settings).toMatchObject(expected);
});

test("the last of two opposite switches wins", () => {
  expect(read("--compat --share-variables --no-compat --init-variables").settings).toEqual(defaultSettings());
});

test("an argument file is read where it is named, with its quotes, comments and further files", () => {
  const files = {
    outer: '\uFEFF-f a # not -f x\r\n--erq "bin/erq --execdir  tools"\n--args inner -f c#d\n4000',
    inner: '-f "b b" -DNAME="two words"',
  };
  expect(read("-f first --args outer -f last", files).settings).toMatchObject({
    flags: ["first", "a", "b b", "c#d", "last"],
    erq: { program: "bin/erq", arguments: ["--execdir", "tools"] },
    defines: { NAME: '"two words"' },
    ports: [port(4000)],
  });
});

test.each([
  ["--max-aray 5", {}, "unknown option --max-aray; did you mean --max-array?"],
  ["-Nx", {}, "unknown option -x in -Nx"],
  ["-n", {}, "unknown option -n"],
  ["-M", {}, "-M needs a value: FILE"],
  ["--compat=1", {}, "--compat takes no value"],
  ["--alarm-time 0", {}, '--alarm-time takes a number from 1 up, not "0"'],
  ["-- -e", {}, '"-e" is neither an option nor a port number from 1 to 65535'],
  ["--args gone", {}, "cannot read the argument file gone: no such file"],
  ["--args a", { a: "-e\n-E lots" }, 'a:2: -E takes a whole number, not "lots"'],
  ["--args a", { a: '\n\n-f "open\n"' }, "a:3: a quoted string must end on its line"],
  ["--args a", { a: "--args b", b: "\n--args a" }, "b:2: the argument files include each other: a -> b -> a"],
])("%s is refused", (line, files, message) => {
  expect(() => read(line, files)).toThrow(new SettingsError(message, null));
});

test.each([
  ["-V", "LDMud 3.6.8"],
  ["-?", "--max-mapping-keys SIZE"],
  ["--options -E 77", " 77\n"],
])("%s prints instead of booting", (line, text) => {
  expect(read(line).printInstead).toContain(text);
});

test("any command line gives settings that survive JSON, or a SettingsError", () => {
  const word = fc.oneof(fc.constantFrom("-m", "-E", "-D", "--", "--erq", "--args", "-Ne", "7", "a"), fc.string());
  const property = fc.property(fc.array(word), fc.string(), (words, file) => {
    try {
      const { settings } = read(words, { a: file });
      expect(JSON.parse(JSON.stringify(settings))).toEqual(settings);
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
