import { githubReport } from "../src/reporters/github.ts";
import { sarifReport } from "../src/reporters/sarif.ts";

const project = { root: process.cwd() };

function finding(code, line, { severity = "warning", message = "Wrong", sourceLine = "x;" } = {}) {
  return { code, severity, message, location: { path: "a.c", line, column: 1, length: 1, sourceLine }, related: [] };
}

const advice = (count) => Array.from({ length: count }, (_, index) => finding("unused-variable", index + 1));

test("GitHub gets errors and faults first, and no more annotations than it shows", () => {
  const last = finding("unused-value", 50, { message: "one\n::error::two ##[error]three" });
  const diagnostics = [
    ...advice(12),
    last,
    finding("missing-object", 60),
    finding("syntax", 70, { severity: "error" }),
  ];
  const lines = githubReport({ diagnostics }, project).trimEnd().split("\n");
  expect(lines.slice(0, 2)).toEqual([
    expect.stringMatching(/^::error .*line=70/),
    expect.stringMatching(/^::warning .*line=60/),
  ]);
  expect(lines.filter((line) => line.startsWith("::warning"))).toHaveLength(10);
  expect(lines.slice(11, 12)).toEqual(["::group::4 more, beyond what GitHub annotates"]);
  expect(lines.at(-2)).toBe("warning: a.c:50: one ::error::two ## [error]three [unused-value]");
});

describe("SARIF", () => {
  const runOf = (diagnostics) => JSON.parse(sarifReport({ diagnostics }, project)).runs[0];

  test("describes its rules and columns", () => {
    expect(runOf([finding("missing-object", 1)])).toMatchObject({
      columnKind: "utf16CodeUnits",
      tool: {
        driver: { rules: [{ id: "missing-object", shortDescription: { text: expect.stringContaining("path") } }] },
      },
    });
  });

  test("tells like findings apart, by fingerprints that outlast a move", () => {
    const prints = (...lines) =>
      runOf(lines.map((line) => finding("missing-object", line))).results.map((result) => result.partialFingerprints);
    const [first, second] = prints(1, 2);
    expect(first).not.toEqual(second);
    expect(prints(11, 12)).toEqual([first, second]);
  });

  test("keeps to 25,000 results, the gravest among them, and says so", () => {
    const { results, invocations } = runOf([...advice(25_000), finding("missing-object", 30_000)]);
    expect([results.length, results[0].ruleId]).toEqual([25_000, "missing-object"]);
    expect(JSON.stringify(invocations)).toContain("1 least grave");
  });
});
