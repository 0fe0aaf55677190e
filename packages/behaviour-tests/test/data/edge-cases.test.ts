// One example of each kind of difference that calling every efun on a C driver has shown. The results are the driver's.
import { float, runLpc, testSnippets } from "@lpcc/test-worlds";

const bytes = (...values) => ({ bytes: values });

const LDMUD_PRELUDE = `
  struct point { int x; int y; };
  struct spot (point) { int z; };
  int counter;
  async int counting() { return 1; }
  mixed *entry(mixed *list, string name) { return list[member(list, name) + 1..][0..1]; }`;

testSnippets({ dialect: "ldmud", prelude: LDMUD_PRELUDE }, [
  ['sprintf("%*:4s|%*.2:5s|", 9, "abcdef", 9, "abcdef")', "abcd|abcde|"],
  ['sprintf("%O", (<point> 1, 2))', expect.stringContaining("/* #1, size: 2 */")],
  ['terminal_colour("a%^%^b%%^^c", ([ 0: "?" ]))', "a%^?b%^?c"],
  ['terminal_colour("a%^%^b", ([ "": "?" ]))', "a%^b"],
  ['map(({ "a", "b" }), ([ "a" ]))', [1, "b"]],
  ['lower_case("İ")', "i"],
  ['to_type("0x1f", [float])', float(31)],
  ['to_text(b"abc", "utf-16le")', /character sequence at byte 2/],
  ["sizeof(mkmapping(({ quote(({})), quote(({})) })))", 1],
  ['copy_file("/test.c", "/test.c/copy")', /unknown error/],
  ['trim(" a ", 0, 0x110000)', " a "],
  ["struct_info((<point>), 5)[0]", "point"],
  ["struct_info((<spot>), 5)", /illegal value 5/],
  ["sizeof(allocate(({ 100, 100 }))[99])", 100],
  ['({ strstr("é", "", 2), strrstr("naïve café", "a", 1000), strstr("é", "é", 2) })', [1, 7, -1]],
  ['({ strstr("e", "", 2), strrstr("cafe", "a", 1000), strrstr(to_bytes(({ 233, 97 })), b"a", 9) })', [-1, -1, -1]],
  ['json_parse("null")', /could not parse/],
  ['json_parse("[null]")', [0]],
  ['read_file("/absent", 0, 0, "absent")', /Unsupported encoding/],
  ['entry(variable_list(this_object(), 7), "counter")', [0x04000000, 1]],
  ['entry(functionlist(this_object(), 7), "counting")', [0x00400000, 1]],
]);

test.each([
  ['int number; sscanf("1", "%d", &number);', /'&' can only be used outside sscanf/],
  ['call_other(({ 1.5 }), "query");', /argument 1/i],
  ["transfer(this_object(), this_object());", /transfer/],
])("ldmud does not compile %s", (body, message) => {
  let log = "";
  try {
    runLpc(`#pragma strong_types\nvoid run() { ${body} }`, { dialect: "ldmud" });
  } catch (error) {
    log = `${error.message} ${error.log}`;
  }
  expect(log).toMatch(/Error in loading/);
  expect(log).toMatch(message);
});

const EXCLUDES_NOBODY = 'mixed nobody; message("say", "text", ({}), nobody); return 1;';

testSnippets({ dialect: "fluffos" }, [
  ['sprintf("%-*:4s|", 7, "abcdef")', "abcd|"],
  ['sprintf("%5:*s|", -1, "a")', "a|"],
  ['cp("/test.c", "/test.c/copy")', /unknown error/],
  ['pcre_replace_callback("a", "a", "absent", 1 << 62)', "a"],
  ['strsrch("", -1)', -1],
  [EXCLUDES_NOBODY, /Bad argument 4/],
  ['map(([ "a": 1 ]), "absent")', new Map([["a", 1]])],
  ['unique_mapping(({}), "absent", "/nowhere")', new Map()],
  ["deep_inventory((: 1 :), (: 1 :))", []],
  ['enable_commands(); ed("/file", 1, 2); return 1;', 1],
  ['to_buffer(string_decode(to_buffer(({ 97, 0, 98, 0, 0 })), "utf-8"))', bytes(97, 0, 98)],
  ['string_encode("é日😀", "iso-8859-1")', bytes(0xe9, 0x1a, 0x1a)],
  ['string_encode("日😀", "gbk")', bytes(0xc8, 0xd5, 0x3f)],
  ['buffer_transcode(to_buffer("é"), "utf-8", "ascii")', bytes(0x1a)],
  ['strptime("%s", "1000000000")', 1000000000],
]);

testSnippets({ dialect: "fluffos", legacy: true }, [[EXCLUDES_NOBODY, 1]]);
