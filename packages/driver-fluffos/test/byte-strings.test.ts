import { boot, callLpc, gameFiles } from "@lpcc/test-worlds";

const bytes = (text) => Buffer.from(text, "latin1");
/** Two characters of GBK. The first would also be valid UTF-8, and the second has a C1 control for a byte. */
const NAME = "\xc4\xa3\x81\xad";

const SOURCE = `
  string name = "${NAME}";
  mixed *measure() { return ({ strlen(name), name[0], sprintf("%-6s|", name), terminal_colour(name + " a", ([]), 5) }); }
  string store() { write_file("/note", name); save_object("/state"); name = 0; restore_object("/state"); return name; }
  string recall() { return read_file("/note") + read_bytes("/note", 2, 2); }`;

function start() {
  const files = { ...gameFiles("fluffos"), "test.c": bytes(SOURCE) };
  files["user.c"] = files["user.c"].replace('encode("UTF-8"); ', "");
  return boot({ dialect: "fluffos", legacy: true, options: { BYTE_STRINGS: "" }, files });
}

describe("with BYTE_STRINGS", () => {
  test("a byte is a character, one column wide", () => {
    const [length, first, padded, wrapped] = callLpc(start(), "/test", "measure");
    expect([length, first, padded]).toEqual([4, 0xc4, `${NAME}  |`]);
    expect(wrapped).toMatch(/\na$/);
  });

  test("files and saves hold the bytes themselves", () => {
    const game = start();
    expect(callLpc(game, "/test", "store")).toBe(NAME);
    expect(callLpc(game, "/test", "recall")).toBe(NAME + NAME.slice(2));
    expect(Buffer.from(game.host.files.read("note"))).toEqual(bytes(NAME));
    expect(Buffer.from(game.host.files.read("state.o")).includes(bytes(`"${NAME}"`))).toBe(true);
  });

  test("a player's bytes come back unchanged", () => {
    const player = start().host.network.dial();
    player.readBytes();
    player.send(bytes(`echo ${NAME}\r\n`));
    expect(Buffer.from(player.readBytes())).toEqual(bytes(`[${NAME}]\r\n> `));
  });
});
