import { MemoryFiles } from "@lpcc/memory-host";
import { ByteBuffer, Bytes, Float, Mapping } from "@lpcc/runtime";
import { FileGate, listPath } from "@lpcc/runtime/files";
import { bareMudlib, boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import { guardedCall } from "@lpcc/world";
import fc from "fast-check";

const MASTER_RULES = `
mixed answer = 1;
string *asked = ({});
void set_answer(mixed given) { answer = given; asked = ({}); }
string *questions() { return asked; }
mixed rule(string access, string path, string operation) {
  if (operation == "load_object" || operation == "include") return 1;
  asked += ({ access + " " + operation });
  return answer == "fail" ? asked[sizeof(asked)] : answer;
}`;

const QUESTIONS = {
  ldmud: (access) =>
    `mixed valid_${access}(string p, string u, string op, object o) { return rule("${access}", p, op); }`,
  fluffos: (access) => `mixed valid_${access}(string p, object o, string op) { return rule("${access}", p, op); }`,
};

/** Each call, and the first questions that it puts to the master. */
const CALLS = {
  shared: [
    ['file_size("/vault/a")', "read file_size"],
    ['read_file("/vault/a")', "read read_file"],
    ['read_bytes("/vault/a")', "read read_bytes"],
    ['write_file("/vault/b", "x")', "write write_file"],
    ['mkdir("/vault/d")', "write mkdir"],
    ['rmdir("/vault/d")', "write rmdir"],
    ['rm("/vault/b")', "write remove_file"],
    ['save_object("/vault/s")', "write save_object"],
    ['restore_object("/vault/s")', "read restore_object"],
  ],
  ldmud: [
    ['get_dir("/vault/")', "read get_dir"],
    ['write_bytes("/vault/a", 0, b"x")', "write write_bytes"],
    ['copy_file("/vault/a", "/vault/c")', "read copy_file", "write copy_file"],
    ['rename("/vault/c", "/vault/e")', "write rename_from", "write rename_to"],
    ['cat("/vault/a")', "read print_file"],
    ['tail("/vault/a")', "read tail"],
  ],
  fluffos: [
    ['get_dir("/vault/")', "read stat"],
    ['stat("/vault/a")', "read stat"],
    ['file_length("/vault/a")', "read file_size"],
    ['read_buffer("/vault/a")', "read read_bytes"],
    ['write_bytes("/vault/a", 0, "x")', "write write_bytes"],
    ['write_buffer("/vault/a", 0, "x")', "write write_bytes"],
    ['cp("/vault/a", "/vault/c")', "read move_file", "write move_file"],
    ['rename("/vault/c", "/vault/e")', "write rename", "write rename"],
    ['link("/vault/a", "/vault/l")', "write rename", "write rename"],
    ['tail("/vault/a")', "read tail"],
    ['(dumpallobj("/vault/dump"), 0)', "write dumpallobj"],
  ],
};

function bootGuarded(dialect) {
  const calls = [...CALLS.shared, ...CALLS[dialect]];
  const master = bareMudlib(dialect)["master.c"].replaceAll(/.* valid_(read|write)\(.*/g, "");
  const rules = [master, MASTER_RULES, ...["read", "write"].map(QUESTIONS[dialect]), "int valid_link() { return 1; }"];
  const files = {
    "master.c": rules.join("\n"),
    "test.c": `${calls.map(([call], index) => `mixed call_${index}() { return ${call}; }`).join("\n")}
      int saved = 1;
      mixed peek(string path) { return read_file(path); }`,
    "vault/a": "secret",
    "public/a": "notice",
  };
  return { calls, game: boot({ dialect, files, legacy: true }) };
}

/** A source file to be compiled, and the probe by which FluffOS learns which save file to ask the master about. */
const NOT_GUARDED = /^stat .*\.o\.gz$|\.(c|lpc)$/;

/** Records every use of the host on a path in the vault. */
function watchVault({ files }) {
  const touched = [];
  for (const name of "stat list read write append writeAt replace rename copy link remove makeDirectory removeDirectory".split(
    " ",
  )) {
    const original = files[name].bind(files);
    files[name] = (...args) => {
      const paths = args.filter((path) => typeof path === "string" && path.includes("vault"));
      if (paths.some((path) => !NOT_GUARDED.test(`${name} ${path}`))) touched.push(name);
      return original(...args);
    };
  }
  return touched;
}

describe.each(DIALECTS)("%s", (dialect) => {
  const { calls, game } = bootGuarded(dialect);
  const answer = (value) => callLpc(game, "/master", "set_answer", value);

  test.each(calls.map(([call, ...asked], index) => [call, asked, index]))("%s asks %j", (_, asked, index) => {
    answer(1);
    callLpc(game, "/test", `call_${index}`);
    expect(callLpc(game, "/master", "questions").slice(0, asked.length)).toEqual(asked);
  });

  test.each([
    ["a refusal", 0, 0],
    ["an error in the master, as a refusal,", "fail", 0],
    ["another path", "/public/a", "notice"],
  ])("%s is obeyed", (_, given, expected) => {
    answer(given);
    expect(callLpc(game, "/test", "peek", "/vault/a")).toEqual(expected);
  });

  test("no efun at all reaches a file that the master refuses", () => {
    const { game } = bootGuarded(dialect);
    const { world, efuns } = game.driver;
    const caller = world.execute(() => game.driver.loadObject("/test"));
    callLpc(game, "/master", "set_answer", 0);
    const touched = watchVault(game.host);
    const bytes = new (dialect === "ldmud" ? Bytes : ByteBuffer)(Uint8Array.of(65));
    const samples = {
      string: "/vault/a",
      mixed: "/vault/a",
      object: caller,
      float: new Float(1),
      mapping: new Mapping(),
      bytes,
    };
    const sampleFor = ({ types }) => {
      const type = types.find(({ name, dimensions }) => name === "string" && dimensions === 0) ?? types[0];
      return type.dimensions > 0 ? [] : (samples[type.name] ?? 0);
    };

    const offenders = [];
    let tried = 0;
    for (const { name, overloads, intrinsic } of efuns.signatures.values()) {
      for (const { parameters } of intrinsic ? [] : overloads) {
        const all = parameters.map(sampleFor);
        for (let count = all.indexOf("/vault/a") + 1; count > 0 && count <= all.length; count++, tried++) {
          guardedCall(world, () => world.objects.runAs(caller, () => efuns.call(name, ...all.slice(0, count))));
          game.host.clock.advance(0);
          if (touched.splice(0).length > 0) offenders.push(name);
        }
      }
    }
    expect(offenders).toEqual([]);
    expect(tried).toBeGreaterThan(150);

    callLpc(game, "/master", "set_answer", 1);
    world.execute(() => world.objects.runAs(caller, () => efuns.call("file_size", "/vault/a")));
    expect(touched).toEqual(["stat"]);
  });
});

test("whatever the master answers, the path that passes stays inside the mudlib", () => {
  const path = fc.array(fc.constantFrom("/", "/", "..", ".", "a", "\\", "\0", "..a")).map((parts) => parts.join(""));
  const check = (rewritten) => {
    const gate = new FileGate({ currentCaller: () => null, ask: () => rewritten, isWellFormed: () => true });
    const passed = gate.forWriting("/harmless", "write_file");
    if (passed === undefined) return;
    expect(passed.split(/[/\\]/)).not.toContain("..");
    expect(passed.startsWith("/") || passed.includes("\0")).toBe(false);
  };
  fc.assert(fc.property(path, check), { seed: 1, numRuns: 500 });
});

test("a wildcard lists the names that the same pattern matches as a regular expression", () => {
  const names = ["a", "b", "ab", "aab", "abab", "ba", "a*b"];
  const files = new MemoryFiles(Object.fromEntries(names.map((name) => [`d/${name}`, ""])), () => 0);
  const REGEXP_FOR = { a: "a", b: "b", "?": ".", "*": ".*", "\\*": "\\*" };
  const check = (parts) => {
    const pattern = new RegExp(`^${parts.map((part) => REGEXP_FOR[part]).join("")}$`);
    const expected = [".", "..", ...names].filter((name) => pattern.test(name)).sort();
    expect(listPath(files, `d/${parts.join("")}`).names).toEqual(expected);
  };
  const parts = fc.array(fc.constantFrom(...Object.keys(REGEXP_FOR)), { minLength: 1, maxLength: 6 });
  fc.assert(fc.property(parts, check), { seed: 1, numRuns: 300 });
});

test("fluffos: an error in valid_write() refuses the write, and is logged", () => {
  const { game } = bootGuarded("fluffos");
  game.host.files.add("builder.c", 'int wipe() { return write_file("/vault/a", "", 1); }');
  const before = game.host.files.read("/vault/a");
  callLpc(game, "/master", "set_answer", "fail");
  expect(callLpc(game, "/builder", "wipe")).toBe(0);
  expect(game.host.files.read("/vault/a")).toEqual(before);
  const { output, errors } = game.host.process;
  expect(output + errors).toContain('Refused write_file of "/vault/a" by /builder: valid_write() raised an error.');
});
