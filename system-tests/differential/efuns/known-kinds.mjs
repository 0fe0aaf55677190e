// The kinds of difference that docs/ldmud.md and docs/fluffos.md list under "What differs".
//
// A kind covers a call if its `efuns` pattern takes the name, and if `when` holds of the call and the two sets of notes.
// A kind with `blur` covers only a difference that goes away once both sets of notes have been through it.

const FLOAT = /-?\d\.\d{9}e-?\d+|\b0\.0\b/g;
/** A gzip file in the notes. The group is its last eight bytes: the checksum and the length of what it holds. */
const GZIP_FILE = /\{1f\}\{8b\}[^"]*?((?:\{[0-9a-f]{1,2}\}|[^"]){8}")/g;

const valueAt = ({ args }, position) => args[position]?.value ?? "";
const anyValue = (pattern) => (call) => call.args.some(({ value }) => pattern.test(value));
const isBeyond32Bits = (digits) => Number(digits) >= 2 ** 31;
const hasWideInt = ({ type, value }) => /^int/.test(type) && value.match(/\d+/g)?.some(isBeyond32Bits);

/** The pieces of `reg_assoc()`'s result are text and matches in turn. */
function hasEmptyMatch({ actual }) {
  const pieces = actual.slice(0, actual.indexOf(",})")).match(/"[^"]*"/g) ?? [];
  return pieces.some((piece, index) => index % 2 === 1 && piece === '""');
}

const COMMON = {
  "Ints beyond 32 bits": {
    // An `int64` parameter is one whose every bit counts, but for strsrch()'s character.
    when: ({ name, args }) => args.some((each) => hasWideInt(each) && (each.type === "int" || name === "strsrch")),
  },
  "A float that no int can hold": { efuns: /^(to_int|s?printf)$/, when: anyValue(/1\.5e20/) },
  "Bit strings with other characters": { efuns: /_bits?$/, when: anyValue(/^".*([^ -_]|\\[a-z])/) },
};

const KINDS = {
  ldmud: {
    "Order of a union's members": {
      blur: (notes) => notes.replace(/[a-z*]+(\|[a-z*]+)+/g, (union) => union.split("|").sort().join("|")),
    },
    "Order of a union's members in to_array()": { efuns: /^to_array$/, when: anyValue(/^\[.*\|/) },
    "A struct's program number": { blur: (notes) => notes.replace(/(probe\.c(",| #))\d+/g, "$1") },
    "Whether a string is shared": {
      efuns: /^get_type_info$/,
      when: (call) => /^("|to_bytes)/.test(valueAt(call, 0)),
      blur: (notes) => notes.replace(/^(result \(\{(\(\{\d+,)?)[01],/, "$1"),
    },
    "Closures as text or as numbers": {
      efuns: /^(s?printf|to_string|to_int|get_type_info|to_type|write)$/,
      when: anyValue(/\(:|#'\w/),
    },
    "%b with a precision": { efuns: /printf$/, when: (call) => /[.:][\d*]+[bB]/.test(valueAt(call, 0)) },
    "implode() with a separator beyond ASCII": {
      efuns: /^implode$/,
      when: (call) => /[^ -~]/.test(valueAt(call, 1)),
    },
    "rmember() with nothing to search": {
      efuns: /^rmember$/,
      when: (call) => valueAt(call, 2) === "0" || /^(""|to_bytes\(\(\{\}\)\))$/.test(valueAt(call, 0)),
    },
    "reverse() of a negative int": { efuns: /^reverse$/, when: (call) => /^\(?-/.test(valueAt(call, 0)) },
    "reverse() of a reference to an int": {
      efuns: /^reverse$/,
      when: ({ args: [{ value, isReference }], expected }) =>
        isReference && /^\d+$/.test(value) && expected.startsWith('result "error"'),
    },
    "allocate() with an empty quoted array": {
      efuns: /^allocate$/,
      when: (call) => /^'+\(\{\}\)$/.test(valueAt(call, 1)),
      blur: (notes) => notes.replaceAll("<type 10>", "({})"),
    },
    "regmatch() from inside a character": {
      efuns: /^regmatch$/,
      when: (call) => (Buffer.from(valueAt(call, 0).slice(1, -1))[Number(valueAt(call, 3))] & 0xc0) === 0x80,
    },
    "write_file() over an empty folder": { efuns: /^write_file$/, when: (call) => valueAt(call, 0).includes("vacant") },
    "Decimal floats in a save of version 2 or later": { efuns: /^restore_/, when: anyValue(/#3:2.*\d\.\d/) },
    "to_type() of an object to mixed": {
      efuns: /^to_type$/,
      when: (call) => valueAt(call, 1).includes("mixed") && /\/(thing|case)|<type 13>/.test(call.actual),
    },
    "write_file() of text that the encoding lacks": {
      efuns: /^write_file$/,
      when: ({ expected }) => expected.startsWith('result "error"'),
      blur: (notes) => notes.replace(/^files .*/m, ""),
    },
    "copy_bits() of fewer than six bits": {
      efuns: /^copy_bits$/,
      when: ({ args }) => Math.abs(Number(args[4]?.value)) < 6,
    },
    "Unknown bits in the mask of query_actions()": {
      efuns: /^query_actions$/,
      blur: (notes) => notes.replace(/(,0)+(?=,\}\))/g, ""),
    },
    "mktime() with summer time in a zone that has none": {
      efuns: /^mktime$/,
      when: (call) => Number.parseInt(valueAt(call, 0).split(",")[8], 10) > 0,
    },
    "The width of a mapping": { efuns: /^m_(re)?allocate$/, when: (call) => Number(valueAt(call, 1)) > 5000 },
    "A damaged value in restore_object()": {
      efuns: /^restore_object$/,
      when: ({ actual }) => actual.startsWith('result "error"'),
      blur: (notes) => notes.replace(/^variables .*/m, ""),
    },
    "Variables after set_this_object()": {
      efuns: /^set_this_object$/,
      blur: (notes) => notes.replace(/^variables .*/m, ""),
    },
    "References where LDMud takes only values": {
      when: ({ name, args, expected }) =>
        (/^(call_out|input_to|limited)$/.test(name) || /^(#'(\+|intp|sizeof)$|\(\[)/.test(args[1]?.value)) &&
        args.some(({ isReference }) => isReference) &&
        /^(refused|result "error")/.test(expected),
    },
  },
  fluffos: {
    "Strings that are not UTF-8": {
      efuns: /^(map|filter|read_buffer|read_bytes)$/,
      when: ({ actual }) => actual.includes("{ef}{bf}{bd}"),
    },
    "Patterns match whole characters": { efuns: /^(regexp|reg_assoc)$/, when: anyValue(/[^ -~]/) },
    "Empty matches in reg_assoc() and pcre_assoc()": { efuns: /_assoc$/, when: hasEmptyMatch },
    "%@O and %@f": { efuns: /printf$/, when: (call) => /%@[^a-zA-Z]*('ab')?[^a-zA-Z]*[Of]/.test(valueAt(call, 0)) },
    "Tables under %@": { efuns: /printf$/, when: (call) => valueAt(call, 0).includes("%#@") },
    "An indented line that overflows before a character beyond ASCII": {
      efuns: /^terminal_colour$/,
      when: (call) => /[^ -~]/.test(valueAt(call, 0)) && Number(valueAt(call, 3)) !== 0,
    },
    "Colour codes in a field that is cut or wrapped": {
      efuns: /printf$/,
      when: (call) => /[.:=#]/.test(valueAt(call, 0)) && anyValue(/\\e\[/)(call),
    },
    "next_bit() after the last bit": {
      efuns: /^next_bit$/,
      when: (call) => Number(valueAt(call, 1)) === (valueAt(call, 0).length - 2) * 6 - 1,
    },
    "A folder as the file to copy or compress": {
      efuns: /^(cp|(un)?compress_file)$/,
      when: (call) => /(folder|vacant)\/?"$/.test(valueAt(call, 0)),
    },
    "Compressing a file onto itself": {
      efuns: /compress_file$/,
      when: (call) => valueAt(call, 0).split("/").at(-1) === valueAt(call, 1).split("/").at(-1),
    },
    "The bytes of a compressed file": {
      efuns: /^(write_file|compress_file|save_object)$/,
      blur: (notes) => notes.replace(GZIP_FILE, "gzip $1"),
    },
    "Transcoding to nothing": {
      efuns: /^buffer_transcode$/,
      when: ({ actual }) => actual.startsWith('result ({b"",'),
    },
    "Bytes that are not valid in a multi-byte encoding": {
      efuns: /^(string_decode|buffer_transcode)$/,
      when: (call) => /utf-(16|32)|gbk/.test(valueAt(call, 1)),
    },
    "parse_my_rules() without a match": {
      efuns: /^parse_my_rules$/,
      blur: (notes) => notes.replace(/^result \(\{(0|-\d),/, ""),
    },
    "A saved int beyond 64 bits": { efuns: /^restore_/, when: anyValue(/\d{20}/) },
    "Light beyond 16 bits": { efuns: /^set_light$/, when: (call) => Math.abs(Number(valueAt(call, 0))) >= 2 ** 15 },
    "The last digits of a float": {
      efuns: /^(lookat_rotate2?|rotate_[xyz]|angle)$/,
      blur: (notes) => notes.replace(FLOAT, (float) => Number(Number(float).toFixed(4)).toPrecision(5)),
    },
  },
};

/** The name of the listed kind that explains how a call's notes differ, if there is one. */
export function knownKindOf(dialect, call) {
  const covers = ({ efuns = /./, when = () => true, blur }) =>
    efuns.test(call.name) && when(call) && (!blur || blur(call.expected) === blur(call.actual));
  return Object.entries({ ...KINDS[dialect], ...COMMON }).find(([, kind]) => covers(kind))?.[0];
}
