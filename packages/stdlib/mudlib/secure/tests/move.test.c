#include "support.h"

private object room;

void before_each() {
  room = make("room", "room");
}

void test_move_takes_an_object_or_a_file_which_it_loads() {
  object coin = make("object", "coin", 0, room);
  expect_false(find_object("/world/hill"));
  expect_equal(coin->move("world/hill"), MOVE_OK);
  expect_equal(environment(coin), find_object("/world/hill"));
  expect_equal(coin->move("/world/hill"), MOVE_OK);
  expect_equal(coin->query("last_location"), room);
}

void test_the_results_have_their_documented_numbers() {
  expect_equal(
    ({ MOVE_OK, MOVE_NOT_ALLOWED, MOVE_NO_ROOM, MOVE_DESTRUCTED, MOVE_NO_DEST, MOVE_TOO_HEAVY, MOVE_DOOR_CLOSED }),
    ({ 0, 1, 2, 3, 4, 5, 6 }));
}

void test_no_destination() {
  object coin = make("object", "coin", 0, room);
  expect_equal(({ coin->move(0), coin->move("/no/such/room") }), ({ MOVE_NO_DEST, MOVE_NO_DEST }));
  expect_equal(environment(coin), room);
}

void test_not_allowed() {
  object bag = make("container", "bag", 0, room);
  object pouch = make("container", "pouch", 0, bag);
  expect_equal(make("object", "statue", ([ "fixed": 1 ]), room)->move(bag), MOVE_NOT_ALLOWED);
  expect_equal(bag->move(make("object", "coin")), MOVE_NOT_ALLOWED);
  expect_equal(({ bag->move(bag), bag->move(pouch) }), ({ MOVE_NOT_ALLOWED, MOVE_NOT_ALLOWED }));
  expect_equal(make("npc", "cat")->move(bag), MOVE_NOT_ALLOWED);
}

void test_no_room() {
  object bag = make("container", "bag", ([ "volume": 5 ]), room);
  make("object", "brick", ([ "bulk": 3 ]), bag);
  expect_equal(make("object", "brick", ([ "bulk": 3 ]))->move(bag), MOVE_NO_ROOM);
  expect_equal(make("object", "stone", ([ "bulk": 2 ]))->move(bag), MOVE_OK);
}

void test_too_heavy_for_whatever_would_bear_it() {
  object porter = make("npc", "porter", ([ "capacity": 10 ]), room);
  object bag = make("container", "bag", ([ "mass": 1 ]), porter);
  object ingot = make("object", "ingot", ([ "mass": 9 ]), porter);
  expect_equal(make("object", "coin", ([ "mass": 1 ]))->move(bag), MOVE_TOO_HEAVY);
  expect_equal(ingot->move(bag), MOVE_OK, "What the porter already carries weighs no more in the bag.");
}

void test_door_closed_in_both_directions() {
  object box = make("container", "box", 0, room);
  object coin = make("object", "coin", 0, box);
  box->set("closed", 1);
  expect_equal(({ coin->move(room), make("object", "ring")->move(box) }), ({ MOVE_DOOR_CLOSED, MOVE_DOOR_CLOSED }));
}

void test_volume_and_capacity_follow_each_move() {
  object old = make("container", "bag", ([ "volume": 10, "capacity": 20 ]), room);
  object next = make("container", "box", ([ "volume": 10, "capacity": 20 ]), room);
  object brick = make("object", "brick", ([ "bulk": 3, "mass": 4 ]), old);
  expect_equal(({ old->query("volume"), old->query("capacity"), old->query("mass") }), ({ 7, 16, 4 }));
  brick->move(next);
  expect_equal(({ old->query("volume"), old->query("capacity"), next->query("volume") }), ({ 10, 20, 7 }));
  destruct(brick);
  expect_equal(next->query("capacity"), 20);
}

void test_last_location_lets_an_object_go_back() {
  object coin = make("object", "coin", 0, room);
  coin->move(make("container", "bag"));
  coin->move(coin->query("last_location"));
  expect_equal(environment(coin), room);
}

void test_move_player_tells_both_rooms() {
  int anna = new_player("anna");
  int bert = new_player("bert");
  object cat = make("npc", "cat", 0, find_object(START_ROOM));
  player_types(bert, "north");
  player_reads(anna);
  expect_equal(cat->move_player("/world/hill", "north"), MOVE_OK);
  expect_equal(({ player_reads(anna), player_reads(bert) }), ({ "A cat leaves north.\n", "A cat arrives.\n" }));
  expect_equal(cat->move_player("/no/such/room"), MOVE_NO_DEST);
  expect_equal(player_reads(bert), "");
}

void test_remove_takes_the_contents_along_but_spares_players() {
  object coin = make("object", "coin", 0, room);
  find_account("anna")->move(room);
  room->remove();
  expect_false(coin);
  expect_equal(environment(find_account("anna")), find_object(START_ROOM));
}

void test_a_room_restocks_only_what_is_gone() {
  object lamp = room->add_item("/world/lamp");
  room->reset();
  expect_equal(all_inventory(room), ({ lamp }));
  lamp->remove();
  room->reset();
  expect_true(present("lamp", room));
}
