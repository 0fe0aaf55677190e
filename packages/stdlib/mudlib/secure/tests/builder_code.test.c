#include "support.h"

void test_the_first_to_come_is_no_builder_and_cannot_guess() {
  new_player("stranger");
  expect_false(find_account("stranger")->is_builder());
  expect_contains(player_types(connect_player(), "0123456789abcdef"), "2 to 16 letters");
}

void test_only_secure_objects_get_a_code() {
  expect_false(program("/world/asker", "mixed ask() { return BUILDER_CODE->offer(); }")->ask());
}

void test_a_new_code_ends_the_old_one() {
  string old = BUILDER_CODE->offer();
  expect_equal(sizeof(BUILDER_CODE->offer()), 16);
  expect_false(BUILDER_CODE->matches(old));
}

void test_the_code_works_once_and_also_for_an_existing_character() {
  string code = BUILDER_CODE->offer();
  int slower = log_in(code, "bert");
  int anna;
  new_player("anna");
  anna = log_in(code, "anna");
  expect_contains(player_types(anna, PASSWORD), "builder now");
  player_types(slower, PASSWORD);
  expect_contains(player_types(slower, PASSWORD), "used the code first");
  expect_false(find_account("bert")->is_builder());
  player_hangs_up(anna);
  log_in("anna", PASSWORD);
  expect_true(find_account("anna")->is_builder());
}

void test_a_world_with_a_builder_offers_no_code() {
  expect_false(BUILDER_CODE->offer());
}
