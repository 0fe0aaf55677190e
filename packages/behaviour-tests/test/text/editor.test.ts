import { bareMudlib, boot, callLpc, DIALECTS } from "@lpcc/test-worlds";

const poem = "one\ntwo\nthree\nfour\n";

const master = (dialect) =>
  `${bareMudlib(dialect)["master.c"].replace(/^.*valid_write.*$/m, "")}
  int setup;
  int valid_write(string path) { return path != "/locked.txt" && path != "locked.txt"; }
  object connect() { return clone_object("/user"); }
  string make_path_absolute(string path) { return "/home/" + path; }
  int save_ed_setup(object user, int bits) { setup = bits; return 1; }
  int retrieve_ed_setup(object user) { return setup; }
  string get_ed_buffer_save_file_name(string path) { return "/rescued.txt"; }
  string get_save_file_name(string path) { return "/rescued.txt"; }`;

const user = `
  void edit(string path) { if (path == "") return; ed(path, "finished"); }
  void finished() { write("Finished.\\n"); input_to("edit"); }
  int logon() {
#ifdef MUDOS
    enable_wizard();
#endif
    input_to("edit");
    return 1;
  }`;

function startEditing(dialect, files = {}, path = "/poem.txt") {
  const { host } = boot({
    dialect,
    files: { "master.c": master(dialect), "user.c": user, "poem.txt": poem, ...files },
  });
  const client = host.network.dial();
  client.read();
  return {
    client,
    greeting: client.type(path),
    /** What the lines printed, without the prompts. */
    type: (...lines) => lines.map((line) => client.type(line).replace(/(:|\*.)$/, "")).join(""),
    bytesOf: (file) => Buffer.from(host.files.read(file) ?? []),
  };
}

describe.each(DIALECTS)("ed() on %s", (dialect) => {
  let editor = null;
  beforeAll(() => {
    editor = startEditing(dialect, { "home/note.txt": "note\n" });
  });

  test.each([
    [["2,$-1p"], "two\nthree\n"],
    [["1", "", "="], "one\ntwo\n2\n"],
    [["1;/t/+1p"], "one\ntwo\nthree\n"],
    [["?o?", "??"], "two\none\n"],
    [["2ka", "1", "'al"], "one\ntwo$\n"],
    [["1a", "new", ".", "1,3p"], "one\nnew\ntwo\n"],
    [["1i", "new", ".", "1,2p"], "new\none\n"],
    [["2,3c", "new", ".", "1,$p"], "one\nnew\nfour\n"],
    [["2,3d", "p"], "four\n"],
    [["1,2j", "p"], "onetwo\n"],
    [["1,2m$", "1,$p"], "three\nfour\none\ntwo\n"],
    [["1,2t1", "1,4p"], "one\none\ntwo\ntwo\n"],
    [["3s/e/<&>/gp"], "thr<e><e>\n"],
    [["1s/(o)(n)/\\2\\n\\1/", "1,2p"], "n\noe\n"],
    [["g/o/s/o/0/", "v/0/d", "1,$p"], "0ne\ntw0\nf0ur\n"],
    [["g/./m0", "1,$p"], "four\nthree\ntwo\none\n"],
    [["1r note.txt", "1,2p"], "one\nnote\n"],
    [["1A", "  a", "b", ".", "3p"], "      b\n"],
    [["2z"], "two\nthree\nfour\n"],
    [["hd"], expect.stringMatching(/^\[range]d +Delete lines/)],
    [["h", ""], expect.stringMatching(/^Help for Ed.*--Return to continue--.*Leave the editor/s)],
  ])("%j", (lines, expected) => {
    editor.type("E /poem.txt");
    expect(editor.type(...lines)).toEqual(expected);
  });

  test("changes are written, and the exit function is called", () => {
    const { type, bytesOf } = startEditing(dialect);
    expect(type("1d", "q")).toMatch(dialect === "ldmud" ? "File has been changed." : "To quit without saving: Q");
    expect(type("x")).toMatch(/poem\.txt" 3 lines 15 bytes\n.*Finished/s);
    expect(bytesOf("poem.txt").toString()).toBe("two\nthree\nfour\n");
  });

  test("the master can refuse a write, and no path leaves the mudlib", () => {
    const { type, bytesOf } = startEditing(dialect);
    expect(type("w /locked.txt")).toMatch(/failed/);
    expect(type("w /../outside.txt")).not.toMatch("bytes");
    expect([bytesOf("locked.txt").length, bytesOf("outside.txt").length]).toEqual([0, 0]);
  });

  test("a file that is not UTF-8, or has very long lines, is written back unchanged", () => {
    const content = Buffer.from(`caf\xe9\n${"x".repeat(5000)}\n`, "latin1");
    const { type, bytesOf } = startEditing(dialect, { "old.txt": content }, "/old.txt");
    type("w /copy.txt");
    expect(bytesOf("copy.txt")).toEqual(content);
  });

  test("a lost connection saves the buffer where the master says", () => {
    const { client, type, bytesOf } = startEditing(dialect);
    type("2,$d");
    client.hangUp();
    expect(bytesOf("rescued.txt").toString()).toBe("one\n");
  });

  test("saved settings come back in the next session", () => {
    const { type } = startEditing(dialect);
    type("set number", "set shiftwidth 2", "set save", "q", "/poem.txt");
    expect(type("1p")).toBe(dialect === "ldmud" ? "      1 one\n" : "  1  one\n");
    expect(type("set")).toMatch("shiftwidth:2");
  });

  test("I indents by the code's structure", () => {
    const code = `int f(int a) {
  if (a)
    return g(a,
     "{");
  else if (b) {
    /* one
     * two */
    switch (a) {
    case '}':
      x = ({
       1
      });
    }
  }
#define KEPT \\
     as it is
  do
    a++;
  while (a);
}
`;
    const flattened = code.replace(/^ +(?!as|\*| )/gm, "").replace("     * two", " * two");
    const { type } = startEditing(dialect, { "f.c": flattened }, "/f.c");
    type("set shiftwidth 2", "I");
    expect(type("1,$p")).toBe(code);
  });
});

test("LDMud greets with the file's size, and converts tabs and line ends", () => {
  const { greeting, type } = startEditing("ldmud", { "dos.txt": "a\tb\r\n" }, "/dos.txt");
  expect(greeting).toBe("/dos.txt, 1 lines\n:");
  expect(type("l", "M", "T-4", "l", "T+4", "l", "9p")).toBe(
    "a^Ib^M$\na   b$\na^Ib$\nUnrecognized or failed command.\n",
  );
});

describe("ed_start() on FluffOS", () => {
  const source = `
    mixed *run(int restricted, string *lines) {
      mixed *seen = ({ query_ed_mode(), ed_start("/poem.txt", restricted, 4), in_edit() });
      foreach (string line in lines) seen += ({ ed_cmd(line), query_ed_mode() });
      return seen;
    }`;
  const run = (restricted, ...lines) => {
    const world = boot({ dialect: "fluffos", options: { OLD_ED: "0" }, files: { "test.c": source, "poem.txt": poem } });
    return callLpc(world, "/test", "run", restricted, lines);
  };

  test("returns each command's output, and tells its mode", () => {
    expect(run(0, "z", "a", ".", "Q")).toEqual(
      [
        [-1, "", "/poem.txt"],
        ["one\ntwo\nthree\n", 0],
        ["", 4],
        ["", 0],
        ["Exit from ed.\n", -1],
      ].flat(),
    );
  });

  test("a restricted session cannot name other files", () => {
    expect(run(1, "r /master.c", "w /other.txt", "w").slice(3)).toEqual(
      [
        ["That command is restricted.\n", 0],
        ["That command is restricted.\n", 0],
        ["", 0],
      ].flat(),
    );
  });

  test("ed_cmd() needs a session", () => {
    expect(() => run(0, "q", "p")).toThrow("no ed session active");
  });
});
