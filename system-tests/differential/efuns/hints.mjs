// What an efun's arguments mean, where their type says too little: a random string is seldom a format or a path.
import { FUNCTION_NAMES, OBJECT_NAMES, quote, quoted, words } from "./values.mjs";

/** A hint stands in for most values of its type. With `always` it stands in for all, for safety or for a fixed result. */
const strings = (choices, always = false) => ({ type: "string", choices, always });
const ints = (text, always = false) => ({ type: "int", choices: words(text), always });
const any = (choices, always = false) => ({ choices, always });
const joined = (pieces, most) => (random) => quote(random.list(1, most, () => random.pick(pieces)).join(""));

const FUNCTION = strings(FUNCTION_NAMES);
const OBJECT = strings(OBJECT_NAMES);
const VARIABLE = strings(quoted("number", "text", "unsaved", "concealed", "from_base", "absent"));
const PATH = strings(
  quoted(
    ...words(`/data/lines /data/lines data/lines /data/unicode /data/empty /data/new /data/new /data/folder
      /data/folder/ /data/folder/inner /data/vacant /data/absent/new /data/lines/new /data//lines /data/./lines
      /data/folder/../lines /data/saved /data/saved.o`),
  ),
  true,
);
const LISTED = strings([...PATH.choices, ...quoted("/data/", "/data/*", "/data/l*", "/data/?mpty", "/data/*/")], true);
const OFFSET = ints("-100 -3 -1 0 0 1 1 2 3 5 20 100", true);
const ENCODING = strings(
  quoted("utf-8", "UTF-8", "iso-8859-1", "ascii", "utf-16le", "utf-32be", "gbk", "absent"),
  true,
);
const BITS = strings(quoted("", " ", "!", "_", "A ", " !", "__", "0A_", "  "));
const TIME = ints("0 1 -1 86399 951782400 1000000000 1700000000 2147483648 4102444800 -86400", true);
const ITERATIONS = ints("-1 0 1 2 10", true);
const SALT = any(quoted("ab", "./", "Zz9", "$1$salt$", "$5$salt$", "$6$salt$"), true);
const ZONE = strings(quoted("UTC", "Europe/Berlin", "America/New_York", "Asia/Tokyo"), true);
const VERB = strings(quoted("try", "try it", "poke", "poke it hard", "po", "absent", ""));
const MATRIX = any(["id_matrix()", "rotate_x(id_matrix(), 30.0)", "scale(id_matrix(), 1.5, 2.0, -3.0)"]);
const COORDINATE = any(words("0.0 0.5 -1.0 3.0 90.0 100.125"), true);
const VECTOR = any(["({ 1, 2, 3 })", "({ 0.5, -1.0, 2.0 })", "({ 4, 0.5, 0 })", "({ 0, 0, 0 })"]);

const PATTERN = strings(
  joined(
    words(`a b c X . .* .+ a* b+ c? [a-c] [^a] [0-9]+ ^ $ | (a) (b|c) (.)  (a*) \\( \\) \\< \\> \\b \\w+ \\d \\s \\. \\1
      ( [ * {2} (?:a) (?i) (?<n>b) .*? , é`),
    3,
  ),
);
const TOKENS = words("a b+ [a-c]+ [0-9]+ ^a c$ . X|, (a)b a* \\<.");
const REGEXP_FLAGS = ints(
  "0 0 1 1 2 3 4 8 16 64 256 1024 2048 4096 4097 0x4000000 0x4000001 0x4000003 0x2000001",
  true,
);
const PCRE_FLAGS = ints("0 0 1 2 3 65536 131072 262144");
const SCAN_FORMAT = strings(joined([...words("%s %s %d %d %f %x %*s %*d %% a b X , %2s %t"), " "], 3));
const TIME_FORMAT = strings(
  joined(
    [..."aAbBcCdDeFgGhHIjklmMnprRsStTuUVwWxXyYzZ%"].map((each) => `%${each} `),
    3,
  ),
);
const COLOURED = strings(
  joined([...words("%^ %^RED%^ %^RESET%^ %^OTHER%^ %%^^ word longer-word é"), " ", " ", "\n"], 8),
);
const COLOURS = { type: "mapping", choices: ['([ "RED": "<r>", "RESET": "<>" ])', '([ "RED": 1, 0: "?" ])', "([])"] };
const COLUMNS = ints("-10 -1 0 0 1 2 4 10 20", true);
const SAVED_VALUES = [
  ...words(`0 -12 1.5 1e3 "a" "a\\"b" "a\\nb" ({}) ({1,"a",}) ({1,2}) ({({1,}),}) ([]) (["a":1,]) ([1:2;3,]) (/1,2,/)
    ({1, "a ([1,]) abc 12abc - 99999999999999999999`),
  "",
];
const SAVED = [
  ...SAVED_VALUES.map((value) => `number ${value}\n`),
  'text "b"\nnumber 2\n',
  "absent 1\n",
  "unsaved 1\n",
  "number\n",
];
const withHeader = (lines) => quoted(...lines.map((line) => `#3:2\n${line}`));

const COMMON = {
  "set_bit clear_bit test_bit next_bit last_bit count_bits invert_bits": [BITS],
  "and_bits or_bits xor_bits copy_bits": [BITS, BITS],
  "filter map filter_array map_array filter_mapping map_mapping filter_indices map_indices": [null, FUNCTION],
  "sort_array unique_array unique_mapping walk_mapping filter_objects map_objects": [null, FUNCTION],
  "call_other call_direct call_strict call_direct_strict": [OBJECT, FUNCTION],
  "function_exists call_out call_out_walltime find_call_out remove_call_out input_to get_char": [FUNCTION],
  "load_object find_object clone_object blueprint load_name to_object children base_name inherits test_load": [OBJECT],
  "replace_program first_inventory environment functionlist variable_list present_clone": [OBJECT],
  "move_object transfer": [OBJECT, OBJECT],
  present: [strings(quoted("thing", "thing 1", "thing 2", "thing 9", "thing 0", "thing  2", "box", "room"))],
  "command execute_command match_command": [VERB],
  add_action: [FUNCTION, VERB],
  "file_size mkdir rmdir rm file_length ed": [PATH],
  "rename copy_file cp compress_file uncompress_file": [PATH, PATH],
  "read_bytes read_buffer write_bytes write_buffer": [PATH, OFFSET],
  read_file: [PATH, null, null, ENCODING],
  write_file: [PATH, null, null, ENCODING],
  "ctime localtime gmtime": [TIME],
  "crypt oldcrypt md5_crypt": [null, SALT],
  terminal_colour: [COLOURED, COLOURS, COLUMNS, COLUMNS],
  sscanf: [null, SCAN_FORMAT],
};

const DIALECT_HINTS = {
  ldmud: {
    // With an array that a variable holds, LDMud writes beyond the end of its result.
    "call_resolved call_direct_resolved": [null, any([...OBJECT_NAMES, "thing", "0"], true), FUNCTION],
    symbol_function: [FUNCTION, OBJECT],
    "symbol_variable variable_exists": [VARIABLE],
    new_lwobject: [strings(quoted("/light", "/thing", "/absent"))],
    rename_object: [null, strings(quoted("/renamed", "renamed.c", "/base", "/renamed#1", "/thing#x"), true)],
    object_info: [null, ints("0 1 2 3 -1 -4 -5 -10 -11 -12 -13 -14 -20 -50 -51 -52 -72 -74 -999", true)],
    lwobject_info: [null, ints("0 1 -10 -11 -12 -13 -31 -33 -999", true)],
    // Without names, or when asked to, it gives the order of the file system.
    get_dir: [LISTED, ints("0 1 3 7 17 19 65", true)],
    save_object: [PATH],
    restore_object: [strings([...PATH.choices, ...withHeader(SAVED)], true)],
    restore_value: [strings(withHeader(SAVED_VALUES.map((value) => `${value}\n`)))],
    "to_bytes to_text": [null, ENCODING],
    "regexp regexplode regmatch": [null, PATTERN, REGEXP_FLAGS],
    regreplace: [null, PATTERN, strings(quoted("", "-", "&", "<\\0>", "\\1\\1", "\\2", "\\&", "\\")), REGEXP_FLAGS],
    hash: [ints("1 2 3 4 5 6 7"), null, ITERATIONS],
    hmac: [ints("1 2 3 4 5 6 7")],
    "md5 sha1": [null, ITERATIONS],
    "ctime localtime gmtime": [
      any([...TIME.choices, "({ 1000000000, 5 })", "({ 0, 999999 })", "({ 1 })", "({})"], true),
    ],
    strftime: [TIME_FORMAT, TIME],
    configure_object: [null, ints("0 1 2"), any(["0", "1", '"root"'])],
    // Ticks are counted in another way, so no limit on them is small.
    limited: [
      null,
      any(["({})", "({ 0 })", "({ 100000, 1 })", "({ 100000, 10 })", "({ -5 })", '({ "a" })', "1"], true),
    ],
    configure_lwobject: [null, ints("0"), any(["0", '"other"'])],
    "tell_object tell_room": [strings(quoted("/thing", "/absent"))],
    "max min": [any(["1", "2.5", '"b"', "({ 3, 1.5 })", '({ "b", "a" })']), any(["2", "-0.5", '"a"'])],
    "asin acos": [any(["0.5", "-1.0", "0.1"])],
    to_type: [
      null,
      null,
      any(
        ["(<to_type_options> keep_zero: 1)", '(<to_type_options> source_encoding: "utf-8", target_encoding: "utf-8")'],
        true,
      ),
    ],
    mktime: [
      any(["gmtime(1000000000)", "({ 61, 61, 25, 32, 12, 2001, 0, 0, 0 })", "({ 0, 0, 0, 0, -1, 1970, 0, 0, -1 })"]),
    ],
    json_parse: [
      strings(
        quoted(
          ...words(`1 -0 1.5 1e2 "a" "\\u00e9" "\\ud83d\\ude00" true null [] [1,[2.0,"b"]] {"a":1,"b":{}}
        {"a":1,"a":2} [1,] {a:1} [1 9223372036854775807`),
        ),
      ),
    ],
    xml_parse: [
      strings(
        quoted("<a/>", '<a b="1">t</a>', "<a><b/> x <c>&lt;&#233;</c></a>", "<a>", "<a/><b/>", "<a><!-- c --></a>"),
      ),
    ],
    xml_generate: [any(['({ "a", 0, 0 })', '({ "a", ([ "b": "<\\"é" ]), ({ "t&", ({ "c", ([]), ({}) }) }) })'])],
    to_lpctype: [
      strings(quoted("int", "string *", "int|float", "<int|string>*", "struct point", "mixed**", "int int")),
    ],
    "lambda unbound_lambda": [
      any(["0", "({})", "({ 'a })", "({ 'a, 'b })"]),
      any(["'a", "({ #'+, 'a, 1 })", "({ #'?, 'a, 2, 3 })", "({ #'echo, 'b })", "({ #',, 1, 2 })"]),
    ],
    compile_string: [
      any(["0", "({ 'a })"]),
      strings(quoted("1 + 2", "a", "a +", '"x" * 2', "({ a, 1 })")),
      any(["(<compile_string_options>)", "(<compile_string_options> use_object_functions: 1)"], true),
    ],
    process_string: [strings(quoted("@@echo@@", "a @@truth@@ b", "@@name:/spare|x@@", "@@absent@@", "@@name", "@@"))],
    parse_command: [
      strings(quoted("take thing", "take all", "take second thing", "put thing in box", "take 3")),
      null,
      any(quoted("'take' %o", "'take' %i", "%w %s", "'put' %i %p %o", "'get' / 'take' %d", "'take' [the] %o"), true),
    ],
    query_actions: [OBJECT, VERB],
    remove_action: [VERB],
    expand_define: [strings(quoted("__FILE__", "__INT_MAX__", "ABSENT"))],
  },
  fluffos: {
    "fetch_variable store_variable": [VARIABLE],
    remove_action: [FUNCTION, VERB],
    tell_room: [OBJECT],
    // A flag of -1 asks for times.
    "get_dir stat": [LISTED, ints("0 1", true)],
    "save_object restore_object": [PATH],
    restore_variable: [strings(quoted(...SAVED_VALUES))],
    restore_from_string: [strings(quoted(...SAVED))],
    "string_encode string_decode": [null, ENCODING],
    set_encoding: [ENCODING],
    buffer_transcode: [null, ENCODING, ENCODING],
    uncompress: [any(['compress("abc")', 'compress("")', 'compress("abcabc")[0..5]'])],
    regexp: [null, PATTERN],
    "pcre_match pcre_match_all pcre_extract": [null, PATTERN, PCRE_FLAGS, PCRE_FLAGS],
    pcre_replace: [null, PATTERN, any(['({ "-" })', '({ "1", "2" })', "({})"]), PCRE_FLAGS],
    pcre_replace_callback: [null, PATTERN, FUNCTION],
    "reg_assoc pcre_assoc": [
      null,
      any((random) => `({ ${random.list(2, 2, () => quote(random.pick(TOKENS))).join(", ")} })`),
      any(["({ 1, 2 })"]),
    ],
    hash: [
      strings(quoted("md4", "md5", "sha1", "sha224", "sha256", "sha384", "sha512", "ripemd160", "sha3-256", "MD5")),
    ],
    // A time that is not positive stands for now.
    strftime: [TIME_FORMAT, ints("1 86399 951782400 1000000000 2147483648 4102444800", true)],
    replace_string: [
      null,
      strings(quoted("a", "X", "ab", " ", "")),
      null,
      any(words("-1 0 1 2 3")),
      any(words("0 1 2 3")),
    ],
    "max min": [any(["({ 3, 1, 2 })", "({ 1.5, 2, -1 })", '({ "b", "a", "é" })', "({ 1, 1 })"])],
    // Settings below 257 hold paths and the port.
    get_config: [any((random) => `${random.between(257, 330)}`, true)],
    recompile_object: [any(['load_object("/spare")'])],
    strptime: [
      strings(quoted("%Y-%m-%d", "%Y-%m-%d %H:%M:%S", "%d %b %Y", "%D %T", "%s", "%Y %j")),
      strings(quoted("2001-09-09", "2001-09-09 01:46:40", "9 Sep 2001", "09/09/01 01:46:40", "2001 45", "2001-13-01")),
    ],
    "zonetime is_daylight_savings_time": [ZONE, TIME],
    pluralize: [
      strings(quoted(...words("box knife child fly day sheep foot man bus potato Thief cactus"), "a cup of tea")),
    ],
    match_path: [any(['([ "/": 1, "/a/": 2, "/a/b": 3, "a": 4 ])']), strings(joined(["/", "/", "a", "b"], 5))],
    "translate scale rotate_x rotate_y rotate_z lookat_rotate lookat_rotate2": [MATRIX, ...Array(6).fill(COORDINATE)],
    "norm dotprod distance angle": [VECTOR, VECTOR],
    "disassemble_class fetch_class_member store_class_member": [
      any(["new(class point, x: 1, y: 2)"]),
      ints("-1 0 1 2"),
    ],
    // A verb stays known for good, so no call may add another.
    parse_add_rule: [
      strings(quoted("poke"), true),
      strings(quoted("OBJ", "LIV", "OBJ in OBJ", "STR", "WRD", "OBS", "")),
    ],
    "parse_sentence parse_remove": [VERB, ints("0", true)],
    parse_my_rules: [null, VERB],
    "set_living_name find_living find_player": [strings(quoted("probe", "absent"))],
    event: [null, FUNCTION],
  },
};

/** The hints for each efun, by the position of the argument. */
export function hintsOf(dialect) {
  const groups = Object.entries({ ...COMMON, ...DIALECT_HINTS[dialect] });
  return new Map(groups.flatMap(([names, hints]) => words(names).map((name) => [name, hints])));
}

/** Efuns that read the clock or make up a salt when an argument is left out, with how many they need not to. */
export const LEAST_ARGUMENTS = { ctime: 1, localtime: 1, gmtime: 1, strftime: 2, crypt: 2, md5_crypt: 2 };

/** What is compared of a result that holds a cost or a handle, or that comes in no promised order. */
export const COMPARED_PART = new Map([
  ...words("command call_out call_out_walltime").map((name) => [name, "!!result"]),
  ...words("m_indices m_values named_livings functions").map((name) => [name, '"/render"->unordered(result)']),
]);

/** Efuns whose result would show the order of a mapping, which on LDMud shifts as it runs. */
export const SHOWS_ORDER = new Set(
  words(`unmkmapping sprintf printf save_value json_serialize xml_generate
    to_string to_struct to_type write`),
);
