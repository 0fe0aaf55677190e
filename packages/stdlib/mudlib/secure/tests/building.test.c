#include "support.h"

#define ROOM(name) "inherit \"/std/room\"; void create() { set(\"short\", \"" + name + "\"); }\n"

private int anna;

private string after_saving(string file, string text, string command) {
  write_file(file + ".c", text, 1);
  return player_types(anna, command);
}

void before_each() {
  anna ||= new_builder("anna");
}

void test_update_keeps_the_builder_in_the_new_room() {
  player_types(anna, "north");
  expect_contains(after_saving("/world/hill", ROOM("A mountain"), "update"), "/world/hill is updated.");
  expect_contains(player_types(anna, "look"), "A mountain");
}

void test_a_broken_room_shows_its_error_and_strands_no_one() {
  expect_contains(after_saving("/world/hill", "int broken = ;\n", "update"), "hill.c");
  expect_equal(environment(find_account("anna")), find_object(START_ROOM));
  expect_contains(read_file("/log/compile"), "hill.c");
}

void test_a_broken_start_room_can_be_mended_from_nowhere() {
  expect_contains(after_saving(START_ROOM, "int broken = ;\n", "update"), "does not load");
  expect_contains(player_types(anna, "look"), "You are nowhere.");
  after_saving(START_ROOM, ROOM("A meadow"), "update " + START_ROOM);
  expect_contains(player_types(anna, "look"), "A meadow");
}

void test_update_refuses_what_it_cannot_do() {
  expect_contains(player_types(anna, "update start"), "from the root");
  expect_contains(player_types(anna, "update /cmds/builder/update"), "cannot replace itself");
}

void test_an_object_that_its_destination_destroys() {
  object cat = make("npc", "cat");
  object furnace = program("/world/furnace", "inherit \"/std/room\"; void init() { destruct(this_player()); }");
  expect_equal(cat->move(furnace), MOVE_DESTRUCTED);
}

void test_a_player_is_spared_the_text_of_an_error() {
  int bert = new_player("bert");
  program("/world/trap", "inherit \"/std/object\"; int spring(string s) { raise_error(\"Snap.\\n\"); return 1; }"
    "void init() { add_action(\"spring\", \"spring\"); }")->move(START_ROOM);
  expect_contains(types_into_error(bert, "spring", "Snap."), "Something went wrong.");
  expect_contains(read_file("/log/errors"), "Snap.");
}
