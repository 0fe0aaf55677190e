#include <std.h>

private int player;

private string play(string *lines) {
  string seen = "";
  foreach (string line in lines) seen += player_types(player, line);
  return seen;
}

void test_a_newcomer_arrives_on_the_jetty() {
  player = connect_player();
  expect_contains(play(({ "anna", "seagull", "seagull" })), "The jetty");
  expect_contains(play(({ "help" })), "score");
}

void test_the_anchor_is_too_heavy_to_take_and_hides_the_hatch() {
  expect_contains(play(({ "east", "take anchor" })), "It is too heavy.");
  expect_contains(play(({ "down" })), "What?");
  expect_contains(play(({ "push anchor", "look" })), "An open hatch");
  expect_contains(play(({ "down", "take kipper" })), "You take a kipper.");
}

void test_the_keeper_trades_his_key_for_the_kipper() {
  expect_contains(play(({ "up", "west", "north", "say hello" })), "empty stomach");
  expect_contains(play(({ "open chest" })), "It is locked.");
  expect_contains(play(({ "give kipper to keeper", "inventory" })), "You carry an iron key.");
  expect_contains(play(({ "give key to keeper" })), "I cannot eat that.");
}

void test_lighting_the_lamp_wins_and_is_logged() {
  expect_contains(play(({ "up", "light lamp" })), "The lamp is dry.");
  play(({ "down", "unlock chest with key", "open chest", "take oil from chest", "up" }));
  expect_contains(play(({ "light lamp" })), "Total         100 of 100");
  expect_contains(read_file("/log/lighthouse"), "lit by Anna");
}

void test_the_chest_is_filled_and_locked_again() {
  object chest = to_object("chest@" + ROOMS + "cottage");
  chest->reset();
  expect_true(present("oil", chest));
  expect_equal(chest->query("lock"), 1);
}
