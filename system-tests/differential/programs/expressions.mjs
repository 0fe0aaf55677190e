export const TYPES = ["int", "int", "float", "string", "int *", "mapping"];

// Around the points where lpcc changes representation (32 and 53 bits), and where the drivers overflow.
const LARGE_INTS = [
  "255",
  "65536",
  "2147483647",
  "2147483648",
  "4294967296",
  "94906267",
  "9007199254740991",
  "9007199254740992",
  "9007199254740993",
  "4611686018427387904",
  "9223372036854775807",
];
const FLOATS = ["0.0", "0.5", "1.0", "1.5", "2.25", "3.0", "0.1", "100.125", "12345.678"];
const STRINGS = ['""', '"a"', '"b"', '"ab"', '"abc"', '"hello"', '"a b"', '"12"', '"Zz"', '"aXbXc"'];
const KEYS = ['"a"', '"b"', '"ab"', "0", "1", "2"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

/** Writes well-typed expressions over the variables and functions in scope. */
export class Expressions {
  /** @type {{ name: string, type: string, isFixed?: boolean }[]} */
  variables = [];
  /** @type {{ name: string, type: string, parameters: string[] }[]} */
  functions = [];

  constructor(random, dialect) {
    this.random = random;
    this.isLdmud = dialect === "ldmud";
    this.seesUndefined = !this.isLdmud && random.chance(0.25);
    this.lies = !this.seesUndefined && random.chance(0.25);
  }

  /**
   * FluffOS lets its "undefined" flag leak through some arithmetic and into mapping keys, and lpcc does not.
   * A program that looks at the flag clears it there.
   */
  defined(int) {
    return this.seesUndefined ? `(${int} | 0)` : int;
  }

  /** The type of a value that is about to be cast to `type`. Casts are not checked, so now and then one lies. */
  disguised(type) {
    const lies = this.lies && (type === "int" || type === "float" || type === "string") && this.random.chance(0.4);
    return lies ? this.random.pick(["int", "float", type === "string" ? "string" : "int"]) : type;
  }

  variable(type, { assignable = false } = {}) {
    const fitting = this.variables.filter((known) => known.type === type && !(assignable && known.isFixed));
    return this.random.pick(fitting).name;
  }

  literal(type) {
    const { random } = this;
    const signed = (digits) => (random.chance(0.25) ? `(-${digits})` : digits);
    if (type === "int") return signed(random.chance(0.1) ? random.pick(LARGE_INTS) : `${random.between(0, 9)}`);
    if (type === "float") return signed(random.pick(FLOATS));
    if (type === "string") return random.pick(STRINGS);
    if (type === "int *") return `({ ${random.list(1, 5, () => this.literal("int")).join(", ")} })`;
    return `([ ${KEYS.filter(() => random.chance(0.4)).map((key) => `${key}: ${this.literal("int")}`)} ])`;
  }

  key() {
    const { random } = this;
    if (random.chance(0.7)) return random.pick(KEYS);
    return random.chance(0.5) ? this.variable("string") : this.defined(this.variable("int"));
  }

  /** Mostly in range, so that a program seldom ends at its first index. */
  index() {
    const { random } = this;
    const offset = random.chance(0.85) ? random.between(0, 1) : `(${this.variable("int")} % 4)`;
    return random.chance(0.25) ? `<${offset} + 1` : `${offset}`;
  }

  range() {
    const { random } = this;
    const bound = () =>
      (random.chance(0.3) ? "<" : "") + (random.chance(0.8) ? random.between(0, 4) : `(${this.variable("int")} % 6)`);
    return `${bound()}..${random.chance(0.2) ? "" : bound()}`;
  }

  of(type, depth = 3) {
    const { random } = this;
    if (depth <= 0 || random.chance(0.15)) return random.chance(0.6) ? this.variable(type) : this.literal(type);
    const of = (wanted) => this.of(wanted, depth - 1);
    if (random.chance(0.2)) {
      const callable = this.functions.filter((known) => known.type === type);
      const call = ({ name, parameters }) => `${name}(${parameters.map(of).join(", ")})`;
      return random.call([
        () => `(${of("int")} ? ${of(type)} : ${of(type)})`,
        () => `(${of(type)} || ${of(type)})`,
        () => `(${this.isLdmud ? `({${type}})` : `(${type})`}hide(${of(this.disguised(type))}))`,
        type === "int" && (() => `(${this.variable(type, { assignable: true })} = ${of(type)})`),
        callable.length > 0 && (() => call(random.pick(callable))),
      ]);
    }
    const writers = {
      int: this.int,
      float: this.float,
      string: this.string,
      "int *": this.array,
      mapping: this.mapping,
    };
    return writers[type].call(this, of);
  }

  int(of) {
    const { random, isLdmud } = this;
    const compare = (left, right, operators = COMPARISONS) => `(${of(left)} ${random.pick(operators)} ${of(right)})`;
    const counter = () => this.variable("int", { assignable: true });
    const divisor = () => (random.chance(0.1) ? of("int") : `(${of("int")} | 1)`);
    const arithmetic = () => this.defined(compare("int", "int", ["+", "-", "*", "+", "-"]));
    return random.call([
      arithmetic,
      arithmetic,
      arithmetic,
      () => this.defined(`(${of("int")} ${random.pick(["/", "%"])} ${divisor()})`),
      () => compare("int", "int", ["&", "|", "^", "&&"]),
      () => `(${of("int")} ${random.pick(isLdmud ? ["<<", ">>", ">>>"] : ["<<", ">>"])} (${of("int")} & 63))`,
      () => `(${random.pick(["-", "~", "!"])}${of("int")})`,
      () => compare(random.pick(["int", "float"]), random.pick(["int", "float"])),
      () => compare("string", "string"),
      () => `(!${of(random.pick(["float", "string"]))})`,
      () => `sizeof(${of(random.pick(["string", "int *", "mapping"]))})`,
      () => `${this.variable(random.pick(["string", "int *"]))}[${this.index()}]`,
      () => `${this.variable("mapping")}[${this.key()}]`,
      !this.seesUndefined &&
        (() => random.pick([`(${counter()}++)`, `(${counter()}--)`, `(++${counter()})`, `(--${counter()})`])),
      () => `to_int(${of("string")})`,
      () => this.defined(`to_int(tame(${of("float")}))`),
      () => (isLdmud ? `member(${of("int *")}, ${of("int")})` : `member_array(${of("int")}, ${of("int *")})`),
      () => `${isLdmud ? "strstr" : "strsrch"}(${of("string")}, ${of("string")})`,
      this.seesUndefined && (() => `undefinedp(${of("int")})`),
    ]);
  }

  float(of) {
    const { random } = this;
    const operator = random.pick(["+", "-", "*", "/"]);
    return random.call([
      () => `(${of("float")} ${operator} ${of("float")})`,
      () => `(${of("float")} ${operator} ${of("int")})`,
      () => `(${of("int")} ${operator} ${of("float")})`,
      () => `(-${of("float")})`,
      () => `to_float(${of("int")})`,
    ]);
  }

  string(of) {
    const { random, isLdmud } = this;
    return random.call([
      () => `(${of("string")} + ${of("string")})`,
      () => `(${of("string")} + ${of(random.pick(["int", "float"]))})`,
      () => `(${of("int")} + ${of("string")})`,
      () => `${of("string")}[${this.range()}]`,
      () => `${random.pick(["upper_case", "lower_case", "capitalize"])}(${of("string")})`,
      () => `("" + implode(explode(${of("string")}, ${random.pick(STRINGS)}), "-"))`,
      () => `sprintf("%d:%s", ${of("int")}, ${of("string")})`,
      isLdmud && (() => `(${of("string")} ${random.pick(["-", "&"])} ${of("string")})`),
      isLdmud && (() => `(${of("string")} * ${random.between(0, 2)})`),
    ]);
  }

  array(of) {
    const { random, isLdmud } = this;
    const sorted = (array) => `sort_array(${array}, ${isLdmud ? "#'>" : "1"})`;
    const set = () => (isLdmud ? of("int *") : `small(${of("int *")})`);
    return random.call([
      () => `({ ${random.list(1, 4, () => of("int")).join(", ")} })`,
      () => `(${of("int *")} + ${of("int *")})`,
      () => `(${set()} - ${set()})`,
      // The order of a set operation's result is the drivers' own business.
      () => sorted(`${set()} ${random.pick(isLdmud ? ["&", "|", "^"] : ["&", "|"])} ${set()}`),
      () => `${of("int *")}[${this.range()}]`,
      () => sorted(`${isLdmud ? "m_values" : "values"}(${of("mapping")})`),
      () => `map(${of("int *")}, (: ${this.defined(`$1 ${random.pick(["+", "*", "-"])} ${this.literal("int")}`)} :))`,
      () => `filter(${of("int *")}, (: $1 ${random.pick(COMPARISONS)} ${this.literal("int")} :))`,
      () => `allocate(${random.between(0, 3)})`,
    ]);
  }

  mapping(of) {
    const { random, isLdmud } = this;
    return random.call([
      () => `([ ${this.key()}: ${of("int")} ])`,
      () => `(${of("mapping")} + ${of("mapping")})`,
      () => `copy(${of("mapping")})`,
      isLdmud && (() => `(${of("mapping")} ${random.pick(["-", "&"])} ${of("mapping")})`),
    ]);
  }
}
