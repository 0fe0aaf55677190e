import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import zlib from "node:zlib";
import { InputBuffer, OptionSide, subnegotiation, TelnetDecoder } from "@lpcc/connections";
import { attempt, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { MemoryFiles, MemoryHost, OverlayFiles } from "@lpcc/memory-host";
import { createNodeHost, DiskFiles, nodePlatform } from "@lpcc/node-host";
import fc from "fast-check";

const scratch = fs.mkdtempSync(join(tmpdir(), "lpcc-host-"));
const host = new MemoryHost(nodePlatform);
const seeded = { seed: 8, numRuns: 300 };
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function folderWith(files) {
  const folder = fs.mkdtempSync(join(scratch, "case-"));
  for (const [path, text] of Object.entries(files)) {
    fs.mkdirSync(join(folder, path, ".."), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
  }
  return folder;
}

function cut(bytes, places) {
  const ends = [...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, at) => bytes.subarray(ends[at - 1] ?? 0, end));
}

describe("files", () => {
  const path = fc.array(fc.constantFrom("a", "b", "c"), { minLength: 1, maxLength: 2 }).map((names) => names.join("/"));
  const data = fc.uint8Array({ maxLength: 4 });
  const change = fc.oneof(
    fc.tuple(fc.constantFrom("write", "append"), path, data),
    fc.tuple(fc.constant("writeAt"), path, fc.nat(3), fc.uint8Array({ minLength: 1, maxLength: 4 })),
    fc.tuple(fc.constantFrom("remove", "makeDirectory", "removeDirectory"), path),
    fc.tuple(fc.constant("rename"), path, path),
  );
  const contents = (files, folder = "") =>
    files
      .list(folder)
      ?.sort()
      .map((name) => [name, contents(files, `${folder}/${name}`)]) ?? [...files.read(folder)];

  test("an overlay behaves like the disk, and leaves its base alone", () => {
    const start = { "a/a": "1", b: "2" };
    const base = new MemoryFiles(start);
    const property = fc.property(fc.array(change, { maxLength: 8 }), (changes) => {
      const both = [new DiskFiles(folderWith(start)), new OverlayFiles(base)];
      for (const [name, ...args] of changes) {
        const [onDisk, inMemory] = both.map((files) => attempt(() => files[name](...args)) === undefined);
        expect(inMemory).toBe(onDisk);
      }
      expect(contents(both[1])).toEqual(contents(both[0]));
    });
    fc.assert(property, { ...seeded, numRuns: 100 });
    expect(contents(base)).toEqual(contents(new MemoryFiles(start)));
  });

  const folder = folderWith({
    secret: "s",
    "sys/x.h": "x",
    "lib/lpcc.json": "{}",
    "lib/out/dist/a.mjs": "",
    "lib/d/e/f": "",
  });
  fs.symlinkSync("../../../sys", join(folder, "lib/d/e/sys"));
  fs.symlinkSync("out", join(folder, "lib/alias"));
  const mudlib = new DiskFiles(join(folder, "lib"), [join(folder, "lib/out/dist"), join(folder, "lib/later/cache")]);

  test.each([
    "../secret",
    "d/../../secret",
    "lpcc.json",
    "/LPCC.json",
    "node_modules",
    "out/dist/a.mjs",
    "alias/dist/a.mjs",
    "alias/dist/new",
    "a\0b",
  ])("%j is out of reach", (name) => {
    expect([mudlib.stat(name), mudlib.read(name)]).toEqual([undefined, undefined]);
    expect(attempt(() => mudlib.write(name, encodeUtf8("x"))).code).toBe("EACCES");
  });

  test.each([
    ["out", "moved"],
    ["d", "later"],
    ["d/e/sys", "sys"],
    ["d/e", "e"],
  ])("moving %s to %s would uncover a hidden folder or redirect a link", (from, to) => {
    expect(attempt(() => mudlib.rename(from, to)).code).toBe("EACCES");
  });

  test("the admin's links are followed, and hidden names are not listed", () => {
    expect(decodeUtf8(mudlib.read("d/e/sys/x.h"))).toBe("x");
    expect([mudlib.list("/").sort(), mudlib.list("alias")]).toEqual([["alias", "d", "out"], []]);
  });

  test("any range of a file is read whole, however large the file is", () => {
    const edge = fc.tuple(fc.nat(3), fc.integer({ min: -1, max: 1 })).map(([n, off]) => Math.max(n * 65_536 + off, 0));
    const contents = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 251));
    const files = new DiskFiles(folderWith({}));
    fc.assert(
      fc.property(edge, edge, fc.option(edge, { nil: undefined }), (size, start, length) => {
        files.write("log", contents.subarray(0, size));
        const expected = contents.subarray(0, size).subarray(start, start + (length ?? size));
        expect(expected.equals(files.read("log", start, length))).toBe(true);
      }),
      { ...seeded, numRuns: 100 },
    );
    expect([files.read(""), files.read("", 0, 0), files.read("missing")]).toEqual([undefined, undefined, undefined]);
  });

  test("a link to a file is followed, unless that file is hidden", () => {
    const root = folderWith({ "lpcc.json": "{}", notes: "a" });
    fs.symlinkSync("lpcc.json", join(root, "settings"));
    fs.symlinkSync("notes", join(root, "latest"));
    const files = new DiskFiles(root);
    files.append("latest", encodeUtf8("b"));
    expect(decodeUtf8(files.read("latest"))).toBe("ab");
    expect(files.read("settings")).toBeUndefined();
    expect(attempt(() => files.write("settings", encodeUtf8("x")))).toMatchObject({ code: "EACCES" });
    expect(attempt(() => files.append("settings", encodeUtf8("x")))).toMatchObject({ code: "EACCES" });
    expect(attempt(() => files.writeAt("settings", 0, encodeUtf8("x")))).toMatchObject({ code: "EACCES" });
    expect(fs.readFileSync(join(root, "lpcc.json"), "utf8")).toBe("{}");
  });

  test("a save that fails leaves the old contents and no litter", async () => {
    const root = folderWith({ "player.o": "old", "room/x": "" });
    const files = new DiskFiles(root);
    expect(attempt(() => files.replace("room", encodeUtf8("new"))).code).toMatch(/EISDIR|EPERM/);
    expect(attempt(() => files.replace("player.o", null))).toBeDefined();
    expect([fs.readdirSync(root).sort(), decodeUtf8(files.read("player.o"))]).toEqual([["player.o", "room"], "old"]);
    files.replace("player.o", encodeUtf8("new"));
    await files.flush();
    expect(fs.readFileSync(join(root, "player.o"), "utf8")).toBe("new");
  });
});

describe("codecs", () => {
  test.each([
    ["secret1", "abmizb72ph5go"],
    ["pässwörd long", "x.Beqy.U5WwmU"],
    ["secret1", "$1$saltsalt$2HM3oGhH6VPi/5dxZ798f/"],
    ["pä", "$5$rounds=1000$salt$KeYzts5moeL1dHraza1GPs69m/Q7VDOHaOUJCC/fWT1"],
    ["xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx", "$5$salt$yXZLjbc7X6xbE.LCVshidsPaTNKBACsnBubKKhlUvM1"],
    [
      "yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy",
      "$6$0123456789abcdef$g6Iz8Vb/2D9LkzQswEGlZ2kS6mijT/AQ2jrH0lqKF6FKdixJMM3.DAvmrLe21EYmqeOjQ5vPbVPEQFGanniOv.",
    ],
  ])("crypt(%j) gives %s, as the C library does", (password, hash) => {
    expect(host.hashes.crypt(encodeUtf8(password), hash)).toBe(hash);
  });

  test.each([
    ["ISO-8859-1", "Grüße", "Grüße"],
    ["ISO-8859-1", "€", undefined],
    ["ASCII//TRANSLIT", "é ß € 中", "e ss EUR ?"],
    ["ASCII//IGNORE", "aéb", "ab"],
    ["GBK", "中文", "中文"],
  ])("%s carries %s as %s", (name, text, expected) => {
    const encoding = host.encoding(name);
    const bytes = encoding.encode(text);
    expect(bytes && encoding.decode(bytes)).toBe(expected);
  });

  test("bad bytes, unknown encodings and oversized expansions are refused", () => {
    const packed = zlib.gzipSync("x".repeat(100));
    expect([
      host.encoding("UTF-8").decode(Uint8Array.of(0xc3)),
      host.encoding("hex"),
      host.encoding("nonesuch"),
    ]).toEqual([undefined, undefined, undefined]);
    expect([host.compression.expand("gzip", packed, 99), host.compression.expand("gzip", packed, 100).length]).toEqual([
      undefined,
      100,
    ]);
  });
});

describe("telnet", () => {
  const byte = fc.oneof(fc.constantFrom(255, 250, 240, 251, 254, 13, 10, 0), fc.nat(255));
  const bytes = fc.array(byte, { maxLength: 60 }).map((items) => Uint8Array.from(items));
  const places = fc.array(fc.nat(), { maxLength: 8 });

  function decode(packets) {
    const decoder = new TelnetDecoder();
    const events = [];
    for (const packet of packets) {
      decoder.push(packet);
      for (let event = decoder.next(); event; event = decoder.next())
        events.push(...(event.kind === "data" ? event.bytes : [event]));
    }
    expect(decoder.bufferedBytes).toBe(0);
    return events;
  }

  test("any bytes decode, and alike however they are cut into packets", () => {
    fc.assert(
      fc.property(bytes, places, (stream, cuts) => void expect(decode(cut(stream, cuts))).toEqual(decode([stream]))),
      seeded,
    );
  });

  test("a subnegotiation arrives as it was sent", () => {
    const property = fc.property(bytes, places, (payload, cuts) => {
      expect(decode(cut(subnegotiation(201, payload), cuts))).toEqual([
        { kind: "subnegotiation", option: 201, payload },
      ]);
    });
    fc.assert(property, seeded);
  });

  test("an endless subnegotiation is dropped, and the text after it is read", () => {
    expect(decode([subnegotiation(201, new Uint8Array(70_000)), encodeUtf8("a")])).toEqual([97]);
  });

  test("lines arrive whole, whatever ends them and wherever a packet ends", () => {
    const lines = fc.array(fc.stringMatching(/^[a-zé中]{1,5}$/), { maxLength: 5 });
    const property = fc.property(
      lines,
      fc.constantFrom("\r\n", "\n", "\r", "\r\0", "\n\r"),
      places,
      (typed, end, cuts) => {
        const input = new InputBuffer(100);
        const taken = [];
        for (const packet of cut(encodeUtf8(typed.map((line) => line + end).join("")), cuts)) {
          input.add(packet);
          for (let line = input.takeLine(); line; line = input.takeLine()) taken.push(decodeUtf8(line));
        }
        expect(taken).toEqual(typed);
      },
    );
    fc.assert(property, seeded);
  });

  test("two parties that keep changing their minds end up agreeing", () => {
    const step = fc.tuple(fc.nat(1), fc.constantFrom(true, false, "hear"));
    const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const inboxes = [[], []];
      const sides = ["ours", "theirs"].map(
        (party, at) => new OptionSide(party, [1], (verb) => inboxes[1 - at].push(verb === 251 || verb === 253)),
      );
      const hear = (at) => inboxes[at].length > 0 && sides[at].receive(1, inboxes[at].shift());
      for (const [at, wish] of steps) wish === "hear" ? hear(at) : sides[at].request(1, wish);
      for (let round = 0; round < 40; round++) hear(round % 2);
      expect([inboxes.flat(), sides[0].isOn(1)]).toEqual([[], sides[1].isOn(1)]);
    });
    fc.assert(property, seeded);
  });
});

describe("the real machine", () => {
  const root = folderWith({});
  const machine = createNodeHost({ root, offline: true });
  afterAll(() => machine.close());

  test("a port in use is refused at once", () => {
    const address = "127.0.0.1";
    const tcp = machine.network.bindTcp({ address, port: 0 });
    const udp = machine.network.bindUdp({ address }, () => {});
    tcp.listen(() => {});
    expect(attempt(() => machine.network.bindTcp(tcp.local)).code).toBe("EADDRINUSE");
    expect(attempt(() => machine.network.bindUdp(udp.local, () => {})).code).toBe("EADDRINUSE");
  });

  test("a port that is bound takes no callers until it listens, and is free once closed", async () => {
    const port = machine.network.bindTcp({ address: "localhost", port: 0 });
    const [refusal] = await once(net.connect(port.local.port, "127.0.0.1").resume(), "error");
    expect(refusal.code).toBe("ECONNRESET");
    port.close();
    expect(machine.network.bindTcp(port.local).local).toEqual(port.local);
  });

  test.each([
    [{ address: "no.such.name", port: 0 }, "EINVAL"],
    [{ port: 65536 }, "EINVAL"],
    [{ port: 0, descriptor: 99999 }, "EINVAL"],
  ])("binding to %j fails at once with %s", (options, code) => {
    expect(attempt(() => machine.network.bindTcp(options)).code).toBe(code);
  });

  test.each([
    ["127.0.0.1", true],
    ["localhost", true],
    ["::1", true],
    ["127.0.0.1.invalid", false],
    ["127.0.0.256", false],
    ["192.0.2.1", false],
  ])("--offline lets %s be reached: %s", (address, isAllowed) => {
    expect(machine.network.mayReach(address)).toBe(isAllowed);
  });
});

test("no two readings of the real clock's microseconds are alike", () => {
  const { clock } = createNodeHost({ root: scratch });
  const readings = Array.from({ length: 1000 }, () => clock.microseconds());
  expect(new Set(readings).size).toBe(1000);
  expect(Math.abs(readings[999] / 1000 - Date.now())).toBeLessThan(1000);
});
