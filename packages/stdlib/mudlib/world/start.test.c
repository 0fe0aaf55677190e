// `lpcc test` boots a world in memory for this file, and calls each function whose name starts with test_.
#include <std.h>

void test_a_new_player_carries_the_lamp_up_the_hill() {
  int player = connect_player();
  player_types(player, "anna");
  player_types(player, "a long secret");
  expect_contains(player_types(player, "a long secret"), "A clearing");
  expect_contains(player_types(player, "take lamp"), "You take a brass lamp.");
  expect_contains(player_types(player, "north"), "A hill");
  expect_equal(environment(to_object("!lamp@%anna")), find_account("anna"));
}
