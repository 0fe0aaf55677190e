#include <sformat.h>
#include <writef.h>
#include "support.h"

#define LONG "this is too big to center"

void test_writef_pads_on_either_side() {
  expect_equal(writef("ab", 5, QUIET), "ab   ");
  expect_equal(writef("ab", 5, QUIET | JFY_RIGHT), "   ab");
  expect_equal(writef("abcde", 5, QUIET), "abcde");
}

void test_writef_shows_overflow_unless_it_may_truncate() {
  expect_equal(writef("abcdefgh", 5, QUIET), "*****");
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNC_RIGHT | TRUNC_ELL), "*****");
}

void test_writef_truncates_the_start_unless_told_otherwise() {
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNCATE), "defgh");
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNCATE | TRUNC_RIGHT), "abcde");
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNCATE | TRUNC_ELL), "...gh");
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNCATE | TRUNC_ELL | TRUNC_RIGHT), "ab...");
  expect_equal(writef("abcdefgh", 5, QUIET | TRUNCATE | TRUNC_ELL | JFY_RIGHT), "...gh");
}

void test_writef_takes_any_width() {
  expect_equal(PAD, repeat(" ", 61));
  expect_equal(ERR, repeat("*", 61));
  expect_equal(writef("a", 500, QUIET), "a" + repeat(" ", 499));
  expect_equal(writef(repeat("a", 101), 100, QUIET), repeat("*", 100));
  expect_equal(writef("abc", 2, QUIET | TRUNCATE | TRUNC_ELL), "..");
  expect_equal(writef("abc", 0, QUIET | TRUNCATE), "");
}

void test_writef_and_print_sf_write_to_this_player() {
  int anna = new_builder("anna");
  expect_contains(player_types(anna, "eval writef(\"ab\", 4, 1) + writef(\"zz\", 2, 16)"), "  ab\"  abzz\"");
  expect_contains(player_types(anna, "eval print_sf(\"[@>>]\", ({ 7 })); return 1;"), "[  7]\n");
}

void test_format_string_fills_in_order() {
  expect_equal(format_string("test %s-%s", ({ "1", "2" })), "test 1-2");
  expect_equal(format_string("%s%s", ({ "%s", "b" })), "%sb");
}

void test_format_string_takes_missing_values_as_empty() {
  expect_equal(format_string("test%s"), "test");
  expect_equal(format_string("test %s-%s-%s.", ({ "1", "2" })), "test 1-2-.");
}

void test_format_string_appends_spare_values() {
  expect_equal(format_string("test ", ({ "one" })), "test one");
  expect_equal(format_string("test %s-%s", ({ "1", "2", "-oops!" })), "test 1-2-oops!");
}

void test_sformat_justifies_in_a_field_as_wide_as_its_picture() {
  string *values = ({ "10", "56", "9" });
  expect_equal(sformat("x:@  y:@  z:@", values), "x:10  y:56  z:9");
  expect_equal(sformat("x:@<<<<  y:@<<<<  z:@<<<<", values), "x:10     y:56     z:9    ");
  expect_equal(sformat("x:@>>>>  y:@>>>>  z:@>>>>", values), "x:   10  y:   56  z:    9");
  expect_equal(sformat("blah @|||||||||| blah", ({ "cen" })), "blah     cen     blah");
}

void test_sformat_pads_with_zeros() {
  expect_equal(sformat("x:@0000  y:@0000  z:@0000", ({ "10", "56", "9" })), "x:00010  y:00056  z:00009");
  expect_equal(sformat("@<00", ({ "12" })), "1200");
  expect_equal(sformat("@000 @>00", ({ -7, -7 })), "-007  -07");
}

void test_sformat_clips_in_three_ways() {
  expect_equal(sformat("blah @|||||||||| blah", ({ LONG })), "blah *********** blah");
  expect_equal(sformat("blah @|||||||||| blah", ({ LONG }), CLIP_ERROR), "blah *********** blah");
  expect_equal(sformat("blah @|||||||||| blah", ({ LONG }), CLIP_OFF), "blah " LONG " blah");
  expect_equal(sformat("blah @|||||||||| blah", ({ LONG }), CLIP_ON), "blah  too big to blah");
  expect_equal(sformat("blah @<<<<<<<<<< blah", ({ LONG }), CLIP_ON), "blah this is too blah");
  expect_equal(sformat("blah @>>>>>>>>>> blah", ({ LONG }), CLIP_ON), "blah g to center blah");
}

void test_sformat_keeps_the_precision_of_its_picture() {
  expect_equal(sformat("num: @>>>>>.>>", ({ "8373.892" })), "num:   8373.89");
  expect_equal(sformat("num: @>>>>>.>>", ({ "8373.8" })), "num:   8373.8 ");
  expect_equal(sformat("num: @>>>>>.00", ({ "8373.8" })), "num:   8373.80");
  expect_equal(sformat("num: @>>>>0.00", ({ ".89" })), "num:      0.89");
  expect_equal(sformat("@>.0", ({ "123.456" }), CLIP_OFF), "123.4");
  expect_equal(sformat("@>.0", ({ "123.456" })), "****");
  expect_equal(sformat("It is @>>.", ({ "1.5" })), "It is 1.5.");
}

void test_sformat_has_a_settable_precision_character() {
  set_sformat_precision_char(",");
  expect_equal(sformat("num: @>>>>0.00", ({ "" })), "num:      0,00");
  set_sformat_precision_char(".");
  expect_error((: set_sformat_precision_char("ab") :), "one character");
}

void test_sformat_shows_the_field_of_a_null_value() {
  expect_equal(sformat("[@>>][@][@0]", ({ 0 })), "[   ][][00]");
  expect_equal(sformat("plain"), "plain");
}

void test_words() {
  expect_equal(split(",a,,", ","), ({ "", "a", "", "" }));
  expect_equal(({ join_words(({})), join_words(({ "a", "b", "c" })) }), ({ "", "a, b and c" }));
}
