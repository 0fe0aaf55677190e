#include "support.h"

private int anna;
private object room, player, key, bag;

// "me" and "here" need a player, so these go through her eval command.
private void expect_for_anna(string description, object meant) {
  string call = "to_object(\"" + description + "\")";
  string answer = player_types(anna, "eval " + call + " ? object_name(" + call + ") : \"none\"");
  expect_contains(answer, "\"" + (meant ? object_name(meant) : "none") + "\"", description);
}

void before_each() {
  if (anna) return;
  anna = new_builder("anna");
  player = find_account("anna");
  room = find_object(START_ROOM);
  key = make("object", "key", 0, player);
  bag = make("container", "bag", 0, room);
}

void test_an_object_stands_for_itself() {
  expect_equal(({ to_object(key), to_object(7), to_object(""), to_object("me"), to_object("key") }),
    ({ key, 0, 0, 0, 0 }));
}

void test_a_slash_names_a_file_or_a_clone() {
  expect_equal(to_object(START_ROOM), room);
  expect_equal(to_object(object_name(key)), key);
  expect_equal(to_object(object_name(key) + "@" + START_ROOM), 0);
  expect_equal(({ to_object("/no/such/file"), to_object("/std/object#99999") }), ({ 0, 0 }));
}

void test_prefixes_tell_things_players_and_npcs_apart() {
  object statue = make("object", "anna", 0, room);
  object twin = make("npc", "anna", 0, room);
  expect_equal(to_object("!anna@" + START_ROOM), statue);
  expect_equal(to_object("$anna@" + START_ROOM), twin);
  expect_equal(to_object("%anna@" + START_ROOM), player);
  ({ statue, twin })->remove();
  expect_equal(({ to_object("%Anna"), to_object("anna"), to_object("$anna"), to_object("%nobody") }),
    ({ player, player, 0, 0 }));
}

void test_environments_nest() {
  object cage = make("room", "cage", 0, room);
  object orc = make("npc", "orc", 0, cage);
  expect_equal(to_object("!key@%anna"), key);
  expect_equal(to_object("$orc@!cage@" + START_ROOM), orc);
  expect_equal(({ to_object("$orc@" + START_ROOM), to_object("key@nothing") }), ({ 0, 0 }));
}

void test_e_gives_the_environment() {
  expect_equal(to_object("e(%anna)"), room);
  expect_equal(to_object("e(e(!key@%anna))"), room);
  expect_equal(to_object("bag@e(%anna)"), bag);
  expect_equal(to_object("e(" + START_ROOM + ")"), 0);
}

void test_ordinals_count_from_zero() {
  expect_equal(to_object("#0@%anna"), key);
  expect_equal(({ to_object("#1@%anna"), to_object("#-1@%anna"), to_object("#x@%anna") }), ({ 0, 0, 0 }));
  expect_for_anna("#3@here", all_inventory(room)[3]);
}

void test_me_here_and_bare_names_start_from_this_player() {
  expect_for_anna("me", player);
  expect_for_anna("here", room);
  expect_for_anna("key", key);
  expect_for_anna("bag", bag);
  expect_for_anna("bag@me", 0);
}
