import { gzipSync } from "node:zlib";
import { boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import fc from "fast-check";

const READER = `
  mixed lines(string path, int first, int count) { return read_file(path, first, count); }
#ifdef __LDMUD__
  mixed decoded(string path, int first, int count, string encoding) { return read_file(path, first, count, encoding); }
#else
  int length(string path) { return file_length(path); }
#endif
`;
const LINES = Array.from({ length: 120_000 }, (_, index) => `${index + 1}: someone logged in\n`);
const LOG = LINES.join("");

function bootReader(dialect, files, options = {}) {
  const game = boot({ dialect, ...options, files: { "test.c": READER, ...files } });
  const { files: disk } = game.host;
  const read = disk.read.bind(disk);
  const reader = { largestRead: 0, bytesRead: 0, call: (...args) => callLpc(game, "/test", ...args) };
  disk.read = (...args) => {
    const bytes = read(...args);
    reader.bytesRead += bytes?.length ?? 0;
    reader.largestRead = Math.max(reader.largestRead, bytes?.length ?? 0);
    return bytes;
  };
  return reader;
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("read_file() of the first lines reads only the start of a log", () => {
    const reader = bootReader(dialect, { log: LOG });
    expect(reader.call("lines", "/log", 2, 2)).toBe(LINES[1] + LINES[2]);
    expect(reader.bytesRead).toBeLessThan(LOG.length / 4);
  });

  test("tail() reads only the end of a log", () => {
    const files = { log: LOG, "test.c": 'int end() { return tail("/log"); }' };
    const reader = bootReader(dialect, files, { legacy: true });
    expect(reader.call("end")).toBe(1);
    expect(reader.largestRead).toBeLessThan(20_000);
  });
});

test("ldmud: read_file() finds any lines, wherever the pieces of the file are cut", () => {
  const lines = Array.from({ length: 4000 }, (_, index) => `${index} ${"ä€".repeat(index % 23)}\n`);
  const text = lines.join("");
  const reader = bootReader("ldmud", { "UTF-8": text, "UTF-16LE": Buffer.from(text, "utf16le") });
  const ranges = [fc.integer({ min: 1, max: 4100 }), fc.integer({ min: 1, max: 2500 })];
  const property = fc.property(...ranges, fc.constantFrom("UTF-8", "UTF-16LE"), (first, count, encoding) => {
    const wanted = lines.slice(first - 1, first - 1 + count).join("");
    const isRefused = first > lines.length + 1 || wanted.length > 50_000;
    expect(reader.call("decoded", encoding, first, count, encoding)).toBe(isRefused ? 0 : wanted);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test("ldmud: read_file() passes a line that is longer than a piece", () => {
  const reader = bootReader("ldmud", { log: `${"ä".repeat(100_001)}\nlast` });
  expect(reader.call("decoded", "/log", 2, 1, "UTF-8")).toBe("last");
});

test("fluffos: file_length() never holds the whole file", () => {
  const reader = bootReader("fluffos", { log: LOG });
  expect(reader.call("length", "/log")).toBe(LINES.length);
  expect(reader.largestRead).toBeLessThan(100_000);
});

test("fluffos: read_file() unpacks only the start of a gzip file", () => {
  const packed = gzipSync(LOG);
  const damagedAtEnd = Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]);
  const reader = bootReader("fluffos", { "log.gz": damagedAtEnd });
  expect(reader.call("lines", "/log.gz", 9000, 1)).toBe(LINES[8999]);
});
