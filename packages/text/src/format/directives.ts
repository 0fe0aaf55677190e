export const faultMessages = {
  overflow: "BUFF_SIZE overflowed...",
  tooFewArguments: "More arguments specified than passed.",
  badStar: "Incorrect argument type to *.",
  precisionExpected: "Expected precision not found.",
  badFormat: "Error in format string.",
  widthRequired: "Column/table mode requires a field size.",
  unexpectedEnd: "Unexpected end of format string.",
  emptyPad: "Null pad string specified.",
  arrayExpected: "Array expected.",
} as const;
export type FormatFault = keyof typeof faultMessages;

/** What a driver's format strings may hold. */
export interface FormatSyntax {
  readonly conversions: string;
  /** `$` asks for justification, which is the same as `-` and `|` together. */
  readonly hasJustifyFlag: boolean;
  /** `%^` stands for itself. */
  readonly keepsColourCodes: boolean;
  /** `%5%` is a percent sign that takes no argument. */
  readonly percentIgnoresModifiers: boolean;
}

/** What an argument given for a `*` sets. */
export type StarRole = "width" | "precision" | "both" | "nothing";

/** One `%` directive. */
export class Field {
  conversion = "";
  /** What is wrong with it. That is an error only once formatting gets this far. */
  fault: FormatFault | undefined = undefined;
  /** 0 stands for none, here and in `precision`. */
  width = 0;
  precision = 0;
  stars: StarRole[] = [];
  left = false;
  centre = false;
  column = false;
  table = false;
  eachElement = false;
  sign: "" | " " | "+" = "";
  zero = false;
  /** As written between the quotes, backslashes included. */
  pad: string | undefined = undefined;
  zeroFollowsPad = false;

  /** Without the stars. `Object.assign` would take longer than formatting most fields does. */
  copy(): Field {
    const copy = new Field();
    copy.conversion = this.conversion;
    copy.fault = this.fault;
    copy.width = this.width;
    copy.precision = this.precision;
    copy.left = this.left;
    copy.centre = this.centre;
    copy.column = this.column;
    copy.table = this.table;
    copy.eachElement = this.eachElement;
    copy.sign = this.sign;
    copy.zero = this.zero;
    copy.pad = this.pad;
    copy.zeroFollowsPad = this.zeroFollowsPad;
    return copy;
  }
}

export type Piece = string | Field;

const sizeToken = /0(?=\*)|\d+|\*/y;
const padToken = /'((?:\\.|[^'\\])*)'/sy;
const switches: Readonly<Record<string, readonly ("left" | "centre" | "column" | "table" | "eachElement")[]>> = {
  "-": ["left"],
  "|": ["centre"],
  $: ["left", "centre"],
  "=": ["column"],
  "#": ["table"],
  "@": ["eachElement"],
};

/** Splits a format into fields and the texts between them. No two texts are adjacent. */
export function parseFormat(format: string, syntax: FormatSyntax): Piece[] {
  const pieces: Piece[] = [];
  let text = "";
  let position = 0;
  for (let percent = format.indexOf("%"); percent >= 0; percent = format.indexOf("%", position)) {
    text += format.slice(position, percent);
    const next = format.charAt(percent + 1);
    if (next === "%" || (syntax.keepsColourCodes && next === "^")) {
      text += next === "^" ? "%^" : "%";
      position = percent + 2;
      continue;
    }
    const field = new Field();
    position = readField(field, format, percent + 1, syntax);
    if (field.conversion === "%" && syntax.percentIgnoresModifiers) {
      text += "%";
      continue;
    }
    if (field.conversion === "" || !syntax.conversions.includes(field.conversion)) field.fault ??= "badFormat";
    if (text !== "") pieces.push(text);
    pieces.push(field);
    text = "";
  }
  text += format.slice(position);
  return text === "" ? pieces : [...pieces, text];
}

/** Fills in the field from the text after its `%`, and returns where it ends. */
function readField(field: Field, format: string, start: number, syntax: FormatSyntax): number {
  let role: StarRole = "width";
  let position = start;
  while (position < format.length && field.conversion === "") {
    sizeToken.lastIndex = position;
    const size = sizeToken.exec(format)?.[0];
    if (size !== undefined) {
      position += size.length;
      if (role !== "precision" && size[0] === "0" && (Number(size) > 0 || format[position] === "*")) {
        field.zero = true;
        field.zeroFollowsPad = true;
      }
      // The last size counts, so `%*:4s` takes an argument and is still 4 wide.
      field.stars = field.stars.map((star) => withoutRole(star, role));
      if (size === "*") field.stars.push(role);
      else setSize(field, role, Number(size));
      role = "width";
      continue;
    }

    const character = format[position++];
    if (character === "'") {
      padToken.lastIndex = position - 1;
      field.pad = padToken.exec(format)?.[1];
      field.zeroFollowsPad = false;
      if (!field.pad) field.fault ??= field.pad === undefined ? "unexpectedEnd" : "emptyPad";
      position = field.pad === undefined ? format.length : padToken.lastIndex;
    } else if (character === "." || character === ":") {
      role = character === "." ? "precision" : "both";
    } else if (character === " " || character === "+") {
      // The two signs cancel each other.
      field.sign = field.sign === "" || field.sign === character ? character : "";
    } else if (character in switches && (character !== "$" || syntax.hasJustifyFlag)) {
      for (const name of switches[character]) field[name] = true;
    } else {
      field.conversion = character === "i" ? "d" : character;
    }
  }
  if (role !== "width") field.fault ??= "precisionExpected";
  return position;
}

function withoutRole(star: StarRole, taken: StarRole): StarRole {
  if (taken === "both" || taken === star) return "nothing";
  if (star !== "both") return star;
  return taken === "width" ? "precision" : "width";
}

export function setSize(field: Field, role: StarRole, size: number): void {
  const bounded = Math.min(size, 2 ** 30 - 1);
  if (role === "width" || role === "both") field.width = bounded;
  if (role === "precision" || role === "both") field.precision = bounded;
}
