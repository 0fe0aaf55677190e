import zlib from "node:zlib";
import { DO, DONT, IAC, Option, subnegotiation, WILL, WONT } from "@lpcc/connections";
import { encodeUtf8 } from "@lpcc/host";
import { boot, callLpc, DIALECTS, gameFiles } from "@lpcc/test-worlds";
import fc from "fast-check";

function play(dialect, extra = "", { files, ...options } = {}) {
  const game = boot({ dialect, files: { ...gameFiles(dialect, extra), ...files }, ...options });
  const join = (address) => {
    const player = game.host.network.dial(undefined, address);
    return Object.assign(player, { greeting: player.readBytes() });
  };
  const notesOf = (object) => callLpc(game, object, "notes");
  const userNotes = () => notesOf(game.driver.connections.users()[0].name);
  return { ...game, join, player: join(), journal: () => notesOf("/journal"), userNotes };
}

const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");

function exchange(player, data) {
  player.send(data);
  return latin1(player.readBytes());
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("a player logs on, types commands and is prompted", () => {
    const { player } = play(dialect);
    expect(latin1(player.greeting)).toContain("Welcome\r\n");
    expect(player.type("echo abx\bc")).toBe("[abc]\n> ");
    expect(player.type("echo 1\r\necho 2")).toBe("[1]\n> [2]\n> ");
  });

  test("a character that is split between packets arrives whole, in the connection's encoding", () => {
    const { player } = play(dialect, `void chinese() { encode("GBK"); }`);
    for (const byte of encodeUtf8("echo 中\r\n")) player.send([byte]);
    expect(player.read()).toBe("[中]\n> ");
    expect(exchange(player, [...encodeUtf8("call chinese\necho "), 0xd6, 0xd0, 10])).toBe("> [\xd6\xd0]\r\n> ");
  });

  test("input_to takes the next line, and ! goes past it", () => {
    const { player } = play(dialect);
    expect(player.type("ask 0")).toBe("");
    expect(player.type("!echo a")).toBe("[a]\n");
    expect(player.type("echo b")).toBe("<echo b|x>> ");
    player.type(`ask ${dialect === "ldmud" ? 128 : 2}`);
    expect(player.type("!echo a")).toBe("<!echo a|x>> ");
  });

  test("a password is hidden from the terminal and from a snooper", () => {
    const { player, join } = play(dialect, "void watch() { snoop(this_object(), users()[0]); }");
    const snooper = join();
    snooper.type("call watch");
    expect(exchange(player, "ask 1\n")).toContain(latin1([IAC, WILL, Option.echo]));
    expect(exchange(player, [IAC, DO, Option.echo, ...encodeUtf8("secret\n")])).toContain(
      latin1([IAC, WONT, Option.echo]),
    );
    expect(snooper.read()).toMatch(/^% ?ask 1\n%<secret\|x>%> $/);
  });

  test("every password is hidden, also from a client that never answers WONT ECHO", () => {
    const { player } = play(dialect);
    for (let round = 0; round < 3; round++) {
      expect(exchange(player, "ask 1\n")).toContain(latin1([IAC, WILL, Option.echo]));
      expect(exchange(player, [IAC, DO, Option.echo, ...encodeUtf8("secret\n")])).toContain(
        latin1([IAC, WONT, Option.echo]),
      );
    }
  });

  test("a password stays hidden after a command that went past its prompt", () => {
    const { player } = play(dialect);
    exchange(player, "ask 1\n");
    expect(exchange(player, "!echo a\n")).not.toContain(latin1([IAC, WONT, Option.echo]));
    expect(exchange(player, "secret\n")).toContain(latin1([IAC, WONT, Option.echo]));
  });

  test("every request for a timing mark is answered", () => {
    const { player } = play(dialect);
    const answer = latin1([IAC, dialect === "ldmud" ? WONT : WILL, Option.timingMark]);
    for (let round = 0; round < 3; round++) expect(exchange(player, [IAC, DO, Option.timingMark])).toBe(answer);
  });

  test("exec moves the connection, and destructing its object ends it", () => {
    const extra = `void change() { object body = clone_object("/user"); exec(body, this_object()); body->enable(); body->set_up(); note(interactive()); }
      void quit() { write("Bye"); destruct(this_object()); }`;
    const game = play(dialect, extra);
    const [first] = game.driver.connections.users();
    game.player.type("call change");
    expect(callLpc(game, first.name, "notes")).toEqual([0]);
    expect([game.player.type("call quit"), game.player.isConnected, game.driver.connections.users()]).toEqual([
      "Bye",
      false,
      [],
    ]);
  });

  test("commands that came before a hang-up still run, and then the mudlib is told", () => {
    const { player, journal } = play(dialect, `void mark() { "/journal"->note("ran"); }`);
    player.stream.write(encodeUtf8("call mark\ncall mark\n"));
    player.hangUp();
    expect(journal()).toEqual(["ran", "ran", "gone "]);
  });

  test("an error in a command leaves the player connected", () => {
    const { player } = play(dialect, "void divide() { int zero; note(1 / zero); }");
    player.type("call divide");
    expect(player.type("echo on")).toBe("[on]\n> ");
  });

  test("a flood of commands waits its turn, and none is lost", () => {
    const { host, player, join } = play(dialect);
    host.network.limits.commandsPerSecond = 10;
    const other = join();
    player.send("echo a\n".repeat(25));
    expect(player.read()).toBe("[a]\n> ".repeat(10));
    expect(other.type("echo b")).toBe("[b]\n> ");
    host.clock.advance(2000);
    expect(player.read()).toBe("[a]\n> ".repeat(15));
  });

  test("the rest of an overlong line never runs as a command", () => {
    const { player } = play(dialect);
    for (let part = 0; part < 20; part++) player.send("x".repeat(60_000));
    player.send(new Uint8Array(60_000).fill(IAC));
    expect(player.type("echo tail")).not.toContain("[tail]");
    expect(player.type("echo next")).toBe("[next]\n> ");
  });

  test("output for a client that never reads is bounded, and the loss is marked", () => {
    const { player } = play(dialect);
    player.stream.pause();
    player.send("flood 3000\n");
    player.stream.resume();
    const text = player.read();
    expect(text.length).toBeLessThan(1_100_000);
    expect(text).toMatch(/Text lost in transmission \*\*\*\n$/);
  });

  test("connections are capped, in all and for each address", () => {
    const { host, join } = play(dialect);
    Object.assign(host.network.limits, { maxConnections: 3, maxConnectionsPerAddress: 1 });
    const visitors = ["10.0.0.1", "10.0.0.1", "10.0.0.2", "10.0.0.3"].map(join);
    expect(visitors.map(({ isConnected }) => isConnected)).toEqual([true, false, true, false]);
    visitors[0].hangUp();
    expect(join("10.0.0.1").isConnected).toBe(true);
  });

  test("MCCP makes the output one zlib stream, with a proper end", () => {
    const { player } = play(dialect);
    player.send([IAC, DO, Option.mccp2]);
    expect([...player.readBytes()]).toEqual([...subnegotiation(Option.mccp2, [])]);
    player.send("echo again and again\n".repeat(2));
    player.send([IAC, DONT, Option.mccp2]);
    expect(latin1(zlib.inflateSync(player.readBytes())).match(/\[again and again\]/g)).toHaveLength(2);
  });

  test("no bytes from a client cause an internal error", () => {
    const { host, join, player } = play(dialect);
    const piece = fc.oneof(
      fc.constantFrom("ask 1\n", "ask 2\n", "!", "\r\n").map((text) => [...encodeUtf8(text)]),
      fc.tuple(fc.constant(IAC), fc.integer({ min: 240, max: 255 }), fc.constantFrom(...Object.values(Option))),
      fc
        .tuple(fc.constantFrom(...Object.values(Option)), fc.array(fc.nat(3)))
        .map((parts) => [...subnegotiation(...parts)]),
      fc.array(fc.nat(255)),
    );
    const property = fc.property(fc.array(piece), (pieces) => {
      const stranger = join();
      for (const bytes of pieces) stranger.send(bytes);
      stranger.hangUp();
      expect(host.process.output + host.process.errors).not.toContain("Internal error");
    });
    fc.assert(property, { seed: 8, numRuns: 100 });
    expect(player.type("echo on")).toBe("[on]\n> ");
  });
});

describe("fluffos", () => {
  const reporting = (...applies) => applies.map((name) => `void ${name}(mixed *args...) { note(args); }`).join("\n");

  test.each([
    ["window_size", subnegotiation(Option.windowSize, [1, 255, 0, 24]), [511, 24]],
    ["terminal_type", subnegotiation(Option.terminalType, encodeUtf8("\0xterm")), ["xterm"]],
    ["receive_environ", subnegotiation(Option.environment, encodeUtf8("\0\0USER\x01me")), ["USER", "me"]],
    ["gmcp", subnegotiation(Option.gmcp, encodeUtf8("Core.Hello {}")), ["Core.Hello {}"]],
    ["zmp_command", subnegotiation(Option.zmp, encodeUtf8("zmp.ping\0a\0")), ["zmp.ping", ["a"]]],
    ["telnet_suboption", subnegotiation(200, encodeUtf8("a\0")), ["aI"]],
    ["gmcp_enable", [IAC, DO, Option.gmcp], []],
  ])("the client's telnet message reaches %s()", (apply, message, args) => {
    const { player, userNotes } = play("fluffos", reporting(apply));
    player.send(message);
    expect(userNotes()).toEqual([args]);
  });

  test("the driver asks for the terminal's type, and tells a crawler about the game", () => {
    const { player } = play("fluffos", "", { now: 5000, fluffosConfig: { name: "Testia" } });
    expect(exchange(player, [IAC, WILL, Option.terminalType])).toBe(latin1(subnegotiation(Option.terminalType, [1])));
    expect(exchange(player, [IAC, DO, Option.mssp])).toContain(
      "\x01NAME\x02Testia\x01PLAYERS\x021\x01UPTIME\x025\x01PORT\x021\x022",
    );
    expect(exchange(player, [IAC, DO, 200])).toBe(latin1([IAC, WONT, 200]));
  });

  test("GMCP and MSDP go out as subnegotiations", () => {
    const { player } = play("fluffos", `void tell() { send_gmcp("A " + has_gmcp()); send_msdp_variable("HP", 7); }`);
    exchange(player, [IAC, DO, Option.gmcp]);
    expect(exchange(player, "call tell\n")).toBe("\xff\xfa\xc9A 1\xff\xf0\xff\xfaE\x01HP\x027\xff\xf0> \xff\xf9");
  });

  test("get_char takes one key, of however many bytes", () => {
    const { player } = play("fluffos", `void key() { get_char("answer", "k"); }`);
    expect(exchange(player, "call key\r\n")).toBe(latin1([IAC, WILL, Option.suppressGoAhead]));
    player.send("é");
    expect(player.read()).toBe("<é|k>> ");
  });

  test("process_input rewrites or swallows a line, and write_prompt replaces the prompt", () => {
    const extra = `mixed process_input(string line) { return line == "quiet" ? 1 : "echo " + line; }
      void write_prompt() { write("$ "); }`;
    const { player } = play("fluffos", extra);
    expect([player.type("a"), player.type("quiet")]).toEqual(["[a]\n$ ", "$ "]);
  });
});

describe("ldmud", () => {
  test("an input_to has its own object as previous_object(), and no caller", () => {
    const extra = `void heard(string line) { note(({ previous_object() == this_object(), caller_stack_depth() })); }
      void listen() { input_to("heard"); }`;
    const { player, userNotes } = play("ldmud", extra);
    player.type("call listen");
    player.type("x");
    expect(userNotes()).toEqual([[1, 0]]);
  });

  test("trace() shows the calls between objects whose names have the prefix, until it is switched off", () => {
    const extra = `void watch() {
      traceprefix("adder");
      note(trace(1 | 4 | 8 | 128));
      "/adder"->add(1, 2);
      "/journal"->notes();
      note(trace(0));
      "/adder"->add(3, 4);
    }`;
    const files = {
      "master.c": `${gameFiles("ldmud")["master.c"]} int valid_trace(string what, mixed value) { return 1; }`,
      "adder.c": "int add(int a, int b) { return a + b; }",
    };
    const { player, userNotes } = play("ldmud", extra, { files });
    expect(player.type("call watch").match(/(?<=^\*\*\* \d+ +)\S.*/gm)).toEqual([
      "Call direct  adder add  with 2 arguments: 1 2 ",
      "Return adder  with value: 3",
    ]);
    expect(userNotes()).toEqual([0, 141]);
  });

  test("one execution makes one input_to, but more can be appended, and each has its prompt", () => {
    const extra = `void stack() {
      note(input_to("answer", INPUT_PROMPT, "1? ", "a"));
      note(input_to("answer", 0, "b"));
      note(input_to(#'answer, INPUT_APPEND | INPUT_PROMPT, (: "2? " :), "c"));
      note(({ find_input_to(this_object(), "answer"), sizeof(input_to_info(this_object())) }));
    }`;
    const { player, userNotes } = play("ldmud", extra);
    expect([player.type("call stack"), player.type("x"), player.type("y")]).toEqual(["1? ", "<x|a>2? ", "<y|c>> "]);
    expect(userNotes()).toEqual([1, 0, 1, [1, 2]]);
  });

  test("character mode delivers single keys, or runs of the combinable ones", () => {
    const extra = `void key(string keys) { if (keys) note(keys); input_to("key", INPUT_CHARMODE); }
      void begin() { configure_interactive(this_object(), IC_COMBINE_CHARSET_AS_STRING, "123"); key(0); }`;
    const { player, userNotes } = play("ldmud", extra);
    expect(exchange(player, "call begin\r\n")).toBe(
      latin1([IAC, DO, Option.suppressGoAhead, IAC, WILL, Option.suppressGoAhead]),
    );
    player.send("aé123b");
    expect(userNotes()).toEqual(["a", "é", "123", "b"]);
  });

  test("with H_NOECHO and H_TELNET_NEG the mudlib negotiates", () => {
    const extra = `void take_over() { set_driver_hook(H_NOECHO, "changed"); set_driver_hook(H_TELNET_NEG, "told"); }
      void changed(int flags, object user, int is_local) { note(flags); }
      void told(int verb, int option, int *data) { note(({ verb, option, data })); binary_message(({ 255, 241 })); }`;
    const { player, userNotes } = play("ldmud", extra);
    expect(exchange(player, [IAC, WILL, Option.windowSize])).toBe(latin1([IAC, DONT, Option.windowSize]));
    player.type("call take_over");
    expect(exchange(player, "ask 1\n")).toBe("");
    expect(exchange(player, [IAC, DO, Option.echo, ...subnegotiation(Option.windowSize, [0, 80])])).toBe(
      "\xff\xf1\xff\xf1",
    );
    expect(userNotes()).toEqual([1, [DO, 1, 0], [250, 31, [0, 80]]]);
  });

  test("catch_tell sees others' messages first, and the prompt hooks shape the prompt", () => {
    const extra = `void catch_tell(string text) { write("(" + text + ")"); }
      void shown(string prompt) { write("{" + prompt + "}"); }
      void dress() { configure_interactive(this_object(), IC_PROMPT, (: "$" :)); set_driver_hook(H_PRINT_PROMPT, "shown"); "/journal"->echo("hi"); }`;
    expect(play("ldmud", extra).player.type("call dress")).toBe("([hi]\n){$}");
  });

  test("remove_interactive ends the connection after the execution", () => {
    const { player, journal } = play(
      "ldmud",
      `void leave() { write("Bye"); remove_interactive(this_object()); "/journal"->note(interactive()); }`,
    );
    expect([player.type("call leave"), player.isConnected, journal()]).toEqual(["Bye", false, [0, "gone "]]);
  });

  test("net_connect makes its caller interactive, or reports the failure to logon", () => {
    const client = `int logon(int failure) { "/journal"->note(({ failure, interactive() })); return 1; }
      int dial(int port) { return net_connect("127.0.0.1", port); }`;
    const game = play("ldmud", "", { files: { "client.c": client } });
    for (const port of [1, 4000]) {
      expect(callLpc(game, "/client", "dial", port)).toBe(0);
      game.host.clock.settle();
    }
    expect(game.journal()).toEqual([
      [-1, 0],
      [0, 1],
    ]);
  });

  test("ACCESS.ALLOW bans by address, count and hour, and is read again when it changes", () => {
    const rules =
      "# rules\n10.0.0.*:1:0:0:0:Banned.\n10.0.1.*:2:1:0:0:Full.\n10.0.2.*:3:0:h22-3:m=Asleep.\n*.*.*.*:0:-1:0:0:\n";
    const { host, join } = play("ldmud", "", {
      files: { "ACCESS.ALLOW": rules },
      now: new Date(2030, 0, 1, 23).getTime(),
    });
    const greetings = (...addresses) => addresses.map((address) => latin1(join(address).greeting).split("\r")[0]);
    expect(greetings("10.0.0.5", "10.0.1.1", "10.0.1.2", "10.0.2.1", "10.0.3.1")).toEqual([
      "Banned.",
      "Welcome",
      "Full.",
      "Asleep.",
      "Welcome",
    ]);
    host.files.add("ACCESS.ALLOW", "10.0.0.*:0:-1:0:0:\n");
    expect(greetings("10.0.0.5", "10.0.3.1")).toEqual(["Welcome", "No matching entry"]);
  });

  test("UDP reaches the master, and the ERQ looks up names", () => {
    const extra = `#include <erq.h>
      void send() {
        note(send_udp("127.0.0.1", 4246, b"hi"));
        send_erq(ERQ_RLOOKUP | ERQ_CB_STRING, ({ 127, 0, 0, 1 }), (: note(to_text($1[4..<2], "ASCII")) :));
        note(({ send_erq(ERQ_EXECUTE, b"true"), interactive_info(this_object(), II_IP_NAME) }));
      }`;
    const master = `${gameFiles("ldmud")["master.c"]} void receive_udp(string from, bytes data, int port) { "/journal"->note(({ from, sizeof(data), port })); }`;
    const { player, journal, userNotes } = play("ldmud", extra, { files: { "master.c": master } });
    player.type("call send");
    expect([userNotes(), journal()]).toEqual([[1, [0, "localhost"], "localhost"], [["127.0.0.1", 2, 4246]]]);
  });

  test("trace() fails by name where it would have to show single instructions", () => {
    const master = `${gameFiles("ldmud")["master.c"]} int valid_trace() { return 1; }`;
    const extra = "void watch() { note(trace(0)); note(catch(trace(16))); }";
    const { player, userNotes } = play("ldmud", extra, { files: { "master.c": master } });
    player.type("call watch");
    expect(userNotes()).toEqual([0, expect.stringContaining("trace(TRACE_EXEC) is not supported")]);
  });

  test("an attached ERQ gets framed requests, and may answer one several times", () => {
    const extra = `void attach() { attach_erq_demon(this_object(), 1); send_erq(4, b"go", (: "/journal"->note($1) :)); }`;
    const { player, journal } = play("ldmud", extra);
    expect(exchange(player, "call attach\n")).toBe("\xff\0\0\0\0\x0b\0\0\0\x01\x04go");
    player.send([0, 0, 0, 13, 255, 255, 255, 254, 0, 0, 0, 1, 7, 0, 0, 0, 9, 0, 0, 0, 1, 8, 0, 0, 0, 9, 0, 0, 0, 1, 9]);
    expect(journal()).toEqual([[7], [8]]);
  });
});
