import type { Value } from "@lpcc/runtime";
import { decimalValue, skipDigits, skipSpaces } from "./numbers.ts";

interface Field {
  readonly isNumber: boolean;
  readonly assigns: boolean;
  readonly textAfter: string;
}

/** Any number of so many digits is a JavaScript number, so the drivers' rules for overflow do not matter. */
const MOST_DIGITS = 15;
const [PLUS, MINUS] = [0x2b, 0x2d];

/** The fast way through the formats of sscanf that have only text, `%s` and `%d`, on which the drivers agree. */
export class PlainScan {
  private constructor(
    private readonly opening: string,
    private readonly fields: readonly Field[],
    private readonly resultCount: number,
  ) {}

  /** `skipFlag` marks a field that counts as a match but has no target, as the `*` of `%*s`. */
  static of(format: string, targetCount: number, skipFlag: string): PlainScan | undefined {
    const [opening, ...pieces] = format.split("%");
    const fields: Field[] = [];
    for (const [index, piece] of pieces.entries()) {
      const assigns = !piece.startsWith(skipFlag);
      const rest = assigns ? piece : piece.slice(skipFlag.length);
      const isDelimited = rest.length > 1 || index === pieces.length - 1;
      if (rest[0] !== "d" && !(rest[0] === "s" && isDelimited)) return undefined;
      fields.push({ isNumber: rest[0] === "d", assigns, textAfter: rest.slice(1) });
    }
    const fits = fields.filter(({ assigns }) => assigns).length === targetCount;
    return fits ? new PlainScan(opening, fields, targetCount + 1) : undefined;
  }

  /** The number of matches, then a value or undefined for each target. Undefined if the input needs more care. */
  apply(input: string): (Value | undefined)[] | undefined {
    const { opening, fields } = this;
    const results = new Array<Value | undefined>(this.resultCount);
    let position = opening === "" || input.startsWith(opening) ? opening.length : -1;
    let matches = 0;
    for (let target = 1; position >= 0 && matches < fields.length; matches++) {
      const { isNumber, assigns, textAfter } = fields[matches];
      if (isNumber) {
        const start = skipSpaces(input, position);
        const sign = start < input.length ? input.charCodeAt(start) : 0;
        const digits = sign === PLUS || sign === MINUS ? start + 1 : start;
        const end = skipDigits(input, digits);
        if (end === digits) break;
        if (end - digits > MOST_DIGITS) return undefined;
        if (assigns) results[target++] = decimalValue(input, digits, end, sign === MINUS);
        position = textAfter === "" || input.startsWith(textAfter, end) ? end + textAfter.length : -1;
      } else {
        const end = textAfter === "" ? input.length : input.indexOf(textAfter, position);
        if (end < 0) break;
        if (assigns) results[target++] = input.slice(position, end);
        position = end + textAfter.length;
      }
    }
    results[0] = matches;
    return results;
  }
}
