// Ordinary and edge values of each type, as LPC expressions. They may name what lpc/probe.c declares.

/** A string literal that both dialects read alike. */
export const quote = (text) => JSON.stringify(text).replace(/\\u001b/g, "\\e");

export const quoted = (...texts) => texts.map(quote);
export const words = (text) => text.trim().split(/\s+/);

const EDGE_INTS = words(`
  -100 31 32 63 64 65 97 127 128 255 256 1000 65535 65536 1114112 2147483647 2147483648 -2147483648 -2147483649
  4294967296 4294967297 9007199254740993 9223372036854775807 (-9223372036854775807-1)`);
const FLOATS = words(
  "0.0 0.5 -0.5 1.0 -1.0 1.5 2.5 -2.5 3.0 0.1 100.125 -12345.678 0.000001 4294967296.5 1.5e20 2.5e-20",
);
export const TEXTS = quoted(
  ...["", "a", "b", "ab", "abc", "abcabc", "aXbXc", "X", "Hello World", "the quick brown fox", "thing", "thing 2"],
  ...[" ", "  a b  ", "\n", "a\nb\n", "\ta\tb", "a,b,,c,", ",", "a\r\nb", 'say "hi"', "a\\b", "%s", "\x1b[1mb\x1b[0m"],
  ...["0", "12", "-7", "+3", " 42 ", "3.5", "1e3", ".5", "0x1f", "010", "12abc", "99999999999999999999"],
  ...[
    "é",
    "Ärger ß",
    "naïve café",
    "日本語",
    "a😀b",
    "e\u0301x",
    "İǅ",
    "It is a long-winded, drawn-out line.\nAnd  a second one.\n\nEnd",
  ],
);
export const FUNCTION_NAMES = quoted("echo", "truth", "differ", "broken", "hidden", "secret", "inherited", "absent");
export const OBJECT_NAMES = quoted(
  "/spare",
  "/spare",
  "/spare",
  "spare",
  "/spare.c",
  "//spare",
  "/absent",
  "/faulty",
  "",
);
const OBJECTS = words("this_object() room thing other box");
const BYTES = ["", "97", "97,98,99", "97,0,98", "195,169", "255,254,0,1", "104,101,108,108,111,32,97", "226,130"];

const CLOSURES = ["(: $1 :)", "(: 0 :)", "(: 1 :)", "(: ({ $1, $2 }) :)", "(: stringp($1) :)", "(: $1 + $1 :)"];
const DIALECT_VALUES = {
  ldmud: {
    closure: [...CLOSURES, ...words("#'echo #'truth #'differ #'broken #'intp #'sizeof #'+ #'number")],
    bytes: BYTES.map((list) => `to_bytes(({${list}}))`),
    struct: ["(<point> 1, 2)", '(<point> "a", ({ 1 }))', "(<point>)", "(<spot> 1, 2, 3)"],
    symbol: words("'a 'echo ''b 'number"),
    quoted_array: ["'({ 1, 2 })", "''({})"],
    lwobject: ['new_lwobject("/light")'],
    coroutine: ["counting()"],
    lpctype: ["int", "string", "float", "mixed", "int*", "string*", "int|string", "mapping", "bytes", "void", "object"]
      .concat("closure", "symbol", "struct point", "struct mixed", "mixed*", "float|string*", "lpctype")
      .map((type) => `[${type}]`),
  },
  fluffos: {
    closure: [...CLOSURES, ...words("echo truth differ broken intp sizeof echo,7").map((name) => `(: ${name} :)`)],
    bytes: BYTES.map((list) => `to_buffer(({${list}}))`),
    struct: ["new(class point, x: 1, y: 2)", 'new(class point, x: "a", y: ({ 1 }))', "new(class point)"],
  },
};

export class Values {
  /** `keysAtMost` is 1 where a mapping's order would show in the result. */
  constructor(random, dialect, keysAtMost) {
    this.random = random;
    this.isLdmud = dialect === "ldmud";
    this.pools = { float: FLOATS, string: TEXTS, object: OBJECTS, null: ["0"], ...DIALECT_VALUES[dialect] };
    this.keysAtMost = keysAtMost;
  }

  of({ name, dimensions = 0 }, depth = 2) {
    const { random } = this;
    if (dimensions > 0) return this.array({ name, dimensions: dimensions - 1 }, depth);
    if (name === "int" || name === "int64") return this.int();
    if (name === "mapping") return this.mapping(depth);
    if (name === "mixed") return this.of(this.anyType(depth), depth);
    return random.pick(this.pools[name]);
  }

  int() {
    return this.random.chance(0.2) ? this.random.pick(EDGE_INTS) : `${this.random.between(-2, 6)}`;
  }

  anyType(depth) {
    const { random } = this;
    if (depth > 0 && random.chance(0.3)) return random.pick([{ name: "mapping" }, { name: "mixed", dimensions: 1 }]);
    return { name: random.pick(random.chance(0.7) ? ["int", "string"] : Object.keys(this.pools)) };
  }

  /** Most arrays hold values of one type, as most efuns want. */
  array(declared, depth) {
    const { random } = this;
    const type = declared.name === "mixed" && random.chance(0.7) ? this.anyType(depth - 1) : declared;
    const elements = random.list(0, depth === 2 && random.chance(0.15) ? 12 : 4, () =>
      random.chance(0.04) ? "0" : this.of(type, depth - 1),
    );
    return `({ ${elements.join(", ")} })`;
  }

  mapping(depth) {
    const { random } = this;
    const width = this.isLdmud ? random.pick([0, 1, 1, 1, 1, 2]) : 1;
    const keys = new Set(random.list(0, this.keysAtMost, () => random.pick(['"a"', '"b"', '"abc"', "0", "1", "97"])));
    if (keys.size === 0) return width === 1 ? "([])" : `([: ${width} ])`;
    const row = () => random.list(width, width, () => this.of({ name: "mixed" }, depth - 1)).join("; ");
    return `([ ${[...keys].map((key) => (width === 0 ? key : `${key}: ${row()}`)).join(", ")} ])`;
  }
}
