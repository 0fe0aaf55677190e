import { Random } from "../random.mjs";
import { Expressions, TYPES } from "./expressions.mjs";

const DISTINCT_TYPES = [...new Set(TYPES)];

/** The source of one random program. Its `run()` notes each value that it stores, with the line that stored it. */
export function generateProgram(number, dialect) {
  return new ProgramWriter(new Random(number), dialect).write();
}

class ProgramWriter {
  lines = ['inherit "/notes";'];
  names = 0;

  constructor(random, dialect) {
    this.random = random;
    this.values = new Expressions(random, dialect);
  }

  write() {
    const { random, values } = this;
    for (const type of DISTINCT_TYPES) this.declare(type, values.literal(type));
    const calls = random.list(3, 3, () => this.function());
    this.lines.push(
      "void run() {",
      `sees_undefined = ${Number(values.seesUndefined)};`,
      ...calls.map((call) => `if (catch(note(__LINE__, ${call}))) note(__LINE__, "error");`),
      "}",
    );
    return `${this.lines.join("\n")}\n`;
  }

  newVariable(type, isFixed = false) {
    const name = `${type[0]}${type.endsWith("*") ? "s" : ""}${this.names++}`;
    this.values.variables.push({ name, type, isFixed });
    return name;
  }

  declare(type, value) {
    this.lines.push(`${type} ${this.newVariable(type)}${value ? ` = ${value}` : ""};`);
  }

  /** Writes a function, and gives a call of it. */
  function() {
    const { random, values } = this;
    const name = `step${values.functions.length}`;
    const type = random.pick(TYPES);
    const parameters = random.list(0, 3, () => random.pick(TYPES));
    this.scope(() => {
      this.lines.push(`${type} ${name}(${parameters.map((each) => `${each} ${this.newVariable(each)}`).join(", ")}) {`);
      for (const local of random.list(2, 5, () => random.pick(TYPES))) {
        this.declare(local, local === "int" && random.chance(0.2) ? undefined : values.of(local, 1));
      }
      random.list(2, 6, () => this.statement(2, false));
      this.lines.push(`return ${this.bounded(type)};`, "}");
    });
    values.functions.push({ name, type, parameters });
    return `${name}(${parameters.map((each) => values.literal(each)).join(", ")})`;
  }

  scope(write) {
    const { variables } = this.values;
    const outer = variables.length;
    write();
    variables.length = outer;
  }

  /** Strings and arrays are cut short when stored, so that no loop runs into the drivers' size limits. */
  bounded(type) {
    const value = this.values.of(type);
    return type === "string" || type === "int *" ? `${value}[0..11]` : value;
  }

  block(header, depth, inLoop) {
    this.lines.push(`${header} {`);
    this.random.list(1, 3, () => this.statement(depth - 1, inLoop));
    this.lines.push("}");
  }

  statement(depth, inLoop) {
    const { random, values, lines } = this;
    if (depth === 0 || random.chance(0.65)) {
      const { target, text } = this.store();
      lines.push(`${text}; note(__LINE__, ${target});`);
      if (inLoop && random.chance(0.15))
        lines.push(`if (${values.of("int", 1)}) ${random.pick(["break", "continue"])};`);
      return;
    }
    const loop = (header) => this.scope(() => this.block(header(this.newVariable("int", true)), depth, true));
    const collection = values.variable(random.pick(["int *", "string"]));
    random.call([
      () => {
        this.block(`if (${values.of(random.pick(["int", "int", "float", "string"]), 2)})`, depth, inLoop);
        if (random.chance(0.5)) this.block("else", depth, inLoop);
      },
      () => loop((counter) => `for (int ${counter} = 0; ${counter} < ${random.between(1, 3)}; ${counter}++)`),
      () => loop((element) => `foreach (int ${element} in ${collection}[0..2])`),
      () => this.countedLoop(depth),
      () => this.switch(depth, inLoop),
    ]);
  }

  countedLoop(depth) {
    const { random, lines } = this;
    this.scope(() => {
      const counter = this.newVariable("int", true);
      lines.push("{", `int ${counter} = ${random.between(0, 3)};`);
      if (random.chance(0.5)) this.block(`while (${counter}--)`, depth, true);
      else {
        this.block("do", depth, true);
        lines.push(`while (--${counter} > 0);`);
      }
      lines.push("}");
    });
  }

  switch(depth, inLoop) {
    const { random, values, lines } = this;
    const isText = random.chance(0.3);
    lines.push(`switch (${values.of(isText ? "string" : "int", 2)}) {`);
    const labels = isText
      ? ['case ""', 'case "a"', 'case "abc"']
      : ["case 0", "case 1..3", "case -4..-1", "case 4294967296"];
    for (const label of [labels[0], ...labels.slice(1), "default"].filter(
      (_, index) => index === 0 || random.chance(0.6),
    )) {
      lines.push(`${label}:`);
      this.statement(depth - 1, inLoop);
      if (random.chance(0.7)) lines.push("break;");
    }
    lines.push("}");
  }

  store() {
    const { random, values } = this;
    const type = random.pick(TYPES);
    const target = values.variable(type, { assignable: true });
    const update = (operators, value, place = target) => `${place} ${random.pick(operators)}= ${value}`;
    const forms = {
      int: [
        () => update(["+", "-", "*", "&", "|", "^"], values.of("int")),
        () => update(["/", "%"], `${values.of("int", 2)} | 1`),
        () => update(["<<", ">>"], `${values.of("int", 2)} & 63`),
        !values.isLdmud && !values.seesUndefined && (() => update(["", "+", "*"], `tame(${values.of("float", 2)})`)),
      ],
      float: [() => update(["+", "-", "*", "/"], values.of(random.pick(["int", "float"]), 2)), () => `${target}++`],
      string: [
        () => update(["+"], values.literal(random.pick(["string", "int"]))),
        () => `${target}[${values.index()}] = ${random.between(65, 90)}`,
        () => `${target}[${values.range()}] = ${values.literal("string")}`,
      ],
      "int *": [
        () => update(values.isLdmud ? ["+", "-"] : ["+"], `({ ${values.of("int", 2)} })`),
        () => update(["", "+", "*"], values.of("int", 2), `${target}[${values.index()}]`),
        () => `${target}[${values.range()}] = ${values.literal("int *")}`,
      ],
      mapping: [
        () => update(["", "+", "|"], values.of("int", 2), `${target}[${values.key()}]`),
        !values.seesUndefined && (() => `${target}[${values.key()}]${random.pick(["++", "--"])}`),
        () => update(["+"], values.of("mapping", 2)),
        () => `${values.isLdmud ? "m_delete" : "map_delete"}(${target}, ${values.key()})`,
      ],
    };
    const assign = () => `${target} = ${this.bounded(type)}`;
    return { target, text: random.call([assign, assign, ...forms[type]]) };
  }
}
