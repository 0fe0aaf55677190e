// Random operations on mappings, which try FluffOS's order of their keys.
import { StartFailure } from "../drivers.mjs";
import { masterOf } from "../mudlib.mjs";
import { Random } from "../random.mjs";

const NOTES = `
void note(int line, mixed value) {
  master()->print(line + " " + hash("md5", save_variable(value)) + " " + save_variable(value)[0..200]);
}
`;

const KEY_MAKERS = [
  (number) => `${number}`,
  (number) => `${number} * -24`,
  (number) => `"k" + (${number})`,
  (number) => `"a key of several blocks, größer als " + (${number})`,
  (number) => `repeat_string("x", ${number})`,
  (number) => `(${number}) % 2 ? 4611686018427387904 + ${number} : "" + (${number})`,
  (number) => `(${number}) / 4.0 + 0.25`,
];

function generate(seed) {
  const random = new Random(seed);
  const range = random.pick([12, 30, 60, 400]);
  const makers = random.list(1, 2, () => random.pick(KEY_MAKERS));
  const key = (number = random.between(0, range)) => `(${random.pick(makers)(number)})`;
  const mapping = () => random.pick(["a", "b", "c"]);
  const loop = (body) => {
    const first = random.between(0, range);
    return `for (i = ${first}; i < ${first + random.between(1, range)}; i += ${random.between(1, 2)}) ${body}`;
  };
  // Long enough for lpcc to stop noting the deletions, and keep a running table.
  const churn = (name) => {
    const body = `map_delete(${name}, ${key(`i * 7 % ${range} + i / 50`)}); ${name}[${key(`i * 11 % ${range} + i / 50`)}] = i;`;
    return `for (i = 0; i < ${random.between(200, 2000)}; i++) { ${body} }`;
  };
  const literal = (makeKey) =>
    `([ ${random.list(0, random.pick([3, 20, 40]), (index) => `${makeKey(index)}: ${index}`)} ])`;
  const fresh = () =>
    random.call([
      () => literal(() => key()),
      () => literal((index) => `"k${index}"`),
      () => `allocate_mapping(${random.pick([0, 16, 17, 32, 100, 3000])})`,
      () => `allocate_mapping(keys(${mapping()}), 3)`,
      () => `${mapping()} + ${mapping()}`,
      () => `${mapping()} + ${literal(() => key())}`,
      () => `${mapping()} * ${mapping()}`,
      () => `copy(${mapping()})`,
      () => `map(${mapping()}, (: visits++ :))`,
      () => `filter(${mapping()}, (: visits++ % 5 :))`,
      () => `restore_variable(save_variable(${mapping()}))`,
      () => `unique_mapping(values(${mapping()}), (: intp($1) ? $1 * 4 - 40 : 1 :))`,
    ]);
  const observe = (name, line) =>
    random.call([
      () => `note(${line}, keys(${name}));`,
      () => `note(${line}, values(${name}));`,
      () => `note(${line}, ${name});`,
      () => `note(${line}, sprintf("%O", ${name}));`,
      () => `seen = ({}); foreach (mixed k, mixed v in ${name}) seen += ({ k, v }); note(${line}, seen);`,
    ]);
  const statement = (line) =>
    random.call([
      () => `${mapping()}[${key()}] = ${key()};`,
      () => `map_delete(${mapping()}, ${key()});`,
      () => loop(`${mapping()}[${key("i")}] = i;`),
      () => loop(`${mapping()}[${key("i")}] = ${key("i")};`),
      () => loop(`map_delete(${mapping()}, ${key("i")});`),
      () => loop(`{ map_delete(a, ${key("i")}); a[${key("i + 3")}] = i; }`),
      () => churn(mapping()),
      () => loop(`b = b + ([ ${key("i")}: i ]);`),
      () =>
        `${mapping()} ${random.pick(["+=", "+=", "*="])} ${random.chance(0.5) ? literal(() => key()) : `copy(${mapping()})`};`,
      () => `${mapping()} = ${fresh()};`,
      () => `${mapping()} = ${fresh()};`,
      () => observe(mapping(), line),
    ]);

  const lines = [
    'inherit "/notes";',
    "int visits;",
    "void run() {",
    "mapping a = ([]), b = ([]), c = ([]); mixed *seen; int i;",
  ];
  for (let count = 0; count < 30; count++) lines.push(statement(lines.length + 1));
  for (const name of ["a", "b", "c"]) lines.push(observe(name, lines.length + 1));
  return [...lines, "}"];
}

/** @returns {import("../comparison.mjs").Suite} */
export function mappingSuite(dialect) {
  if (dialect !== "fluffos") throw new StartFailure("Only FluffOS has a fixed order of keys.");
  return {
    noun: "mapping program",
    batch: 500,
    sharedFiles: { "master.c": masterOf(dialect), "notes.c": NOTES },
    caseOf(number) {
      const lines = generate(number);
      return { source: lines.join("\n"), explain: (note) => lines[Number.parseInt(note, 10) - 1] };
    },
  };
}
