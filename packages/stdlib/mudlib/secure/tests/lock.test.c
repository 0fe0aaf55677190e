#include "support.h"

private int anna;
private object chest;

private void expect_answer(string line, string answer) {
  expect_contains(player_types(anna, line), answer, line);
}

private object key(string name, mapping properties) {
  return make("object", name, properties, find_account("anna"));
}

void before_each() {
  if (!anna) {
    anna = new_player("anna");
    program("/world/chest", "inherit \"/std/container\"; inherit \"/std/lock\";"
      "void init() { container::init(); lock::init(); }"
      "int lock_func(string name) { set(\"asked\", ({ name, query(\"current_key\") }));"
      "  return ::lock_func(name) || name == \"iron key\" || name == \"skeleton key\"; }");
  }
  chest = clone_object("/world/chest");
  foreach (string name, mixed value in ([ "id": ({ "chest" }), "short": "a chest", "closable": 1, "closed": 1,
    "lock": 1 ])) {
    chest->set(name, value);
  }
  chest->move(START_ROOM);
}

void after_each() {
  (all_inventory(find_account("anna")) + ({ chest }))->remove();
}

void test_lock_func_gets_the_keys_to_lock_while_it_is_the_current_key() {
  object iron = key("key", ([ "to_lock": "iron key" ]));
  expect_answer("open chest", "It is locked.");
  expect_answer("unlock chest with key", "You unlock a chest.");
  expect_equal(chest->query("asked"), ({ "iron key", iron }));
  expect_equal(({ chest->query("lock"), chest->query("current_key") }), ({ -1, 0 }));
  expect_answer("unlock chest", "already unlocked");
  expect_answer("lock chest with key", "You lock a chest.");
  expect_equal(chest->query("lock"), 1);
  expect_answer("lock chest", "already locked");
}

void test_a_key_that_lock_func_refuses_does_not_turn() {
  key("key", ([ "to_lock": "tin key" ]));
  expect_answer("unlock chest with key", "That does not fit.");
  expect_answer("unlock chest", "no key that fits");
  expect_answer("unlock chest with spoon", "You have no spoon.");
  expect_answer("unlock door", "Unlock what?");
  expect_equal(chest->query("lock"), 1);
}

void test_without_with_every_carried_key_is_tried() {
  key("pick", ([ "to_lock": "skeleton key" ]));
  key("key", ([ "to_lock": "tin key" ]));
  expect_answer("unlock chest", "You unlock a chest.");
  player_types(anna, "open chest");
  expect_answer("lock chest", "It stands open.");
}

void test_the_key_property_stands_in_for_lock_func() {
  chest->set("key", key("ring", 0));
  expect_answer("unlock chest with ring", "You unlock a chest.");
}

void test_lock_turn_moves_the_lock_up_to_max_lock() {
  key("key", ([ "to_lock": "iron key", "lock_turn": 2 ]));
  chest->set("max_lock", 4);
  player_types(anna, "lock chest");
  expect_equal(chest->query("lock"), 3);
  player_types(anna, "lock chest");
  expect_equal(chest->query("lock"), 4);
  expect_answer("unlock chest", "still holds");
  expect_answer("unlock chest", "You unlock a chest.");
  expect_equal(chest->query("lock"), -1);
}
