// Runs a suite's cases on lpcc and on a C driver, and reports where their notes first differ.
import { CRASHED, lpccFor, runCases } from "./drivers.mjs";

/**
 * @typedef {object} Suite
 * @property {string} noun What the report calls a case.
 * @property {string} [plural] The plural of the noun, if it takes more than an "s".
 * @property {number} [notesOfContext] How many notes before a difference the report shows.
 * @property {number} batch How many cases one start of a driver runs.
 * @property {Record<string, string>} sharedFiles The mudlib's other files by path, with `master.c`.
 * @property {(number: number) => Case} caseOf Makes a case from its number alone.
 * @property {Record<string, string>} [files] Further files of this case, by path.
 * @property {(note: string) => string} [tidy] Takes out of a note what may differ.
 * @property {string[]} [options] Further words for LDMud's command line.
 * @property {string[]} [nodeOptions] Options for the Node that runs lpcc.
 * @property {string} [config] Further lines for FluffOS's config file.
 *
 * @typedef {object} Case
 * @property {string} source The text of `/caseNUMBER.c`.
 * @property {(note: string) => string | undefined} explain The code that made a note, for the report.
 * @property {(expected: string[], actual: string[]) => string | undefined} [knownKind]
 *   Given the notes of the C driver and of lpcc, names their difference if the docs list it.
 */

function describeDifference(title, { explain }, expected, actual, notesOfContext = 0) {
  const position = [...expected, undefined].findIndex((note, index) => note !== actual[index]);
  if (position < 0) return undefined;
  const notes = [expected[position] ?? "nothing", actual[position] ?? "nothing"];
  const code = new Set(notes.flatMap((note) => explain(note) ?? []));
  return [
    `${title}, note ${position + 1}`,
    ...expected.slice(Math.max(0, position - notesOfContext), position).map((note) => `  both:   ${note}`),
    ...[...code].map((line) => `  ${line}`),
    `  driver: ${notes[0]}`,
    `  lpcc:   ${notes[1]}`,
  ].join("\n");
}

/** Compares the cases from `first` on, prints the report, and tells whether they all agreed. */
export async function compare({ dialect, suite, driver, first, count, batch = suite.batch, port }) {
  const totals = { notes: 0, refused: 0, different: 0, crashed: 0 };
  const knownKinds = new Map();
  for (let start = first; start < first + count; start += batch) {
    const numbers = Array.from({ length: Math.min(batch, first + count - start) }, (_, index) => start + index);
    const cases = new Map(numbers.map((number) => [number, suite.caseOf(number)]));
    const [onDriver, onLpcc] = await Promise.all([
      runCases([driver], { dialect, suite, port }, cases),
      runCases(lpccFor(suite), { dialect, suite, port: port + 1 }, cases),
    ]);
    for (const [number, tried] of cases) {
      const [expected, actual] = [onDriver.get(number), onLpcc.get(number)];
      // Where the C driver crashes there is no answer to match, but lpcc must still survive.
      if (expected.at(-1) === CRASHED && actual.at(-1) !== CRASHED) {
        totals.crashed++;
        console.log(`The C driver did not survive ${suite.noun} ${number}. ${tried.explain(CRASHED) ?? ""}`);
        continue;
      }
      totals.notes += expected.length;
      if (expected[0] === "refused") totals.refused++;
      const wanted = expected.filter((note) => note !== CRASHED);
      const difference = describeDifference(`${suite.noun} ${number}`, tried, wanted, actual, suite.notesOfContext);
      if (!difference) continue;
      const kind = actual.at(-1) !== CRASHED && tried.knownKind?.(expected, actual);
      if (kind) knownKinds.set(kind, (knownKinds.get(kind) ?? 0) + 1);
      else {
        totals.different++;
        console.log(difference);
      }
    }
  }
  for (const [kind, times] of knownKinds) console.log(`Listed in the docs, and seen ${times} times: ${kind}`);
  console.log(
    `${totals.different} of ${count - totals.crashed} ${suite.plural ?? `${suite.noun}s`} differ, over ${totals.notes} values. ` +
      `The C driver refused ${totals.refused} of them, and crashed on ${totals.crashed} more.`,
  );
  return totals.different === 0;
}
