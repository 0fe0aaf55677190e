#include "support.h"

private int anna, bert;

private void expect_answer(int player, string line, string answer) {
  expect_contains(player_types(player, line), answer, line);
}

void test_making_an_account() {
  anna = connect_player();
  expect_contains(player_reads(anna), "Name:");
  expect_answer(anna, BUILDER_CODE->offer(), "That is the code.");
  expect_answer(anna, "../etc", "2 to 16 letters");
  expect_answer(anna, "Anna", "Choose a password");
  expect_answer(anna, "short", "6 characters or more");
  expect_answer(anna, PASSWORD, "Once more");
  expect_answer(anna, "something else", "They differ");
  player_types(anna, PASSWORD);
  expect_answer(anna, PASSWORD, "builder");
  bert = new_player("bert");
  expect_equal(({ find_account("anna")->is_builder(), find_account("bert")->is_builder() }), ({ 1, 0 }));
}

void test_two_newcomers_cannot_take_one_name() {
  int slower = log_in("carl", "another one");
  player_hangs_up(new_player("carl"));
  expect_answer(slower, "another one", "just taken");
  player_hangs_up(slower);
}

void test_three_wrong_passwords_end_the_connection() {
  int guesser = log_in("anna", "guess one");
  expect_answer(guesser, "guess two", "not the password");
  expect_answer(guesser, "guess three", "Goodbye");
  expect_false(player_is_connected(guesser));
}

void test_an_idle_login_is_dropped() {
  int idler = connect_player();
  advance_time(290);
  expect_true(player_is_connected(idler));
  advance_time(20);
  expect_false(player_is_connected(idler));
}

void test_looking_and_carrying() {
  object box = make("container", "box", ([ "closable": 1, "volume": 2 ]));
  box->move(START_ROOM);
  expect_answer(bert, "l", "Exits: north.");
  expect_answer(bert, "look at box", "It is empty.");
  expect_answer(bert, "look unicorn", "You see no unicorn");
  expect_answer(bert, "take anna", "You cannot do that.");
  expect_answer(bert, "get lamp", "You take a brass lamp.");
  expect_contains(player_reads(anna), "Bert takes a brass lamp.");
  expect_answer(bert, "i", "You carry a brass lamp.");
  expect_answer(bert, "put lamp in box", "You put a brass lamp in a box.");
  expect_answer(bert, "look box", "It holds a brass lamp.");
  expect_answer(bert, "close box", "You close a box.");
  expect_answer(bert, "close box", "already closed");
  expect_answer(bert, "look box", "It is closed.");
  expect_answer(bert, "take lamp from box", "It is closed.");
  expect_answer(bert, "open box", "You open a box.");
  expect_answer(bert, "take lamp from box", "You take a brass lamp.");
  expect_answer(bert, "give lamp to anna", "You give a brass lamp to Anna.");
  expect_answer(anna, "drop lamp", "You drop a brass lamp.");
  box->remove();
}

void test_commands_say_what_is_missing() {
  foreach (string line, string answer in ([
    "take": "Take what?", "take moon": "no moon", "take lamp from anna": "cannot take", "drop moon": "Drop what?",
    "put": "Put what", "put moon in lamp": "no moon", "give": "Give what", "give moon to anna": "no moon",
    "say": "Say what?", "dance": "What?", "../builder/eval 1": "What?", "eval 1": "What?",
  ])) expect_answer(bert, line, answer);
}

void test_help_lists_what_the_player_may_do() {
  expect_equal(strstr(player_types(bert, "help"), "update"), -1);
  expect_answer(anna, "help", "update [FILE]");
}

void test_an_npc_answers_thanks_and_chats() {
  object cat = make("npc", "cat", 0, find_object(START_ROOM));
  cat->add_reply("Milk", "Yes, please.");
  cat->set_chatter(10, ({ "purrs." }));
  expect_equal(strstr(player_types(bert, "say hello"), "cat says"), -1);
  expect_answer(bert, "say Some MILK?", "A cat says: Yes, please.");
  player_types(bert, "take lamp");
  expect_answer(bert, "give lamp to cat", "A cat says: Thank you.");
  advance_time(25);
  expect_equal(player_reads(bert), "A cat purrs.\nA cat purrs.\n");
  cat->remove();
}

void test_an_exit_to_nowhere() {
  START_ROOM->add_exit("down", "/world/unwritten");
  expect_answer(bert, "d", "You cannot go that way now.");
}

void test_a_player_comes_back_as_and_where_they_left() {
  player_types(bert, "north");
  find_account("bert")->set("title", "the Bold");
  expect_answer(bert, "quit", "Goodbye.");
  expect_false(player_is_connected(bert));
  bert = log_in("bert", PASSWORD);
  expect_answer(bert, "look", "A hill");
  expect_equal(find_account("bert")->query("title"), "the Bold");
}

void test_a_second_login_replaces_the_first() {
  int again = log_in("bert", PASSWORD);
  expect_contains(player_reads(bert), "somewhere else");
  expect_false(player_is_connected(bert));
  player_hangs_up(again);
  expect_false(find_account("bert"));
}

void test_a_player_is_saved_at_intervals() {
  foreach (string title in ({ "the Early", "the Late" })) {
    find_account("anna")->set("title", title);
    advance_time(62);
    expect_contains(read_file(PLAYER_FOLDER + "anna.o"), title);
  }
}

void test_a_password_may_start_with_an_exclamation_mark() {
  int dora = log_in("dora", "!secret");
  expect_answer(dora, "!secret", "A clearing");
  player_hangs_up(dora);
  expect_contains(player_types(log_in("dora", "!wrong"), "!secret"), "A clearing");
}

void test_no_command_passes_control_characters_on() {
  int emil = new_player("emil");
  program("/world/horn", "inherit \"/std/object\"; int blow(string s) { this_player()->act(s); return 1; }"
    "void init() { add_action(\"blow\", \"blow\"); }")->move(START_ROOM);
  player_reads(anna);
  foreach (string verb in ({ "say", "blow" })) {
    player_types(emil, sprintf("%s Grüße%c%c%c1m\t€%c", verb, 7, 14, 0x9b, 27));
    expect_contains(player_reads(anna), "Grüße1m €");
  }
  expect_answer(emil, "say 👩‍👩‍👧 中", "👩‍👩‍👧 中");
  player_types(emil, sprintf("say %ce", 7) + repeat(sprintf("%c", 0x301), 100000));
  expect_equal(strstr(player_reads(anna), sprintf("%c", 7)), -1);
  expect_answer(emil, "say " + repeat("x", 3000), "too long");
  expect_equal(player_reads(anna), "");
  expect_equal(printable(sprintf("a%c[2J\r\n", 27)), "a[2J");
}

void test_eval() {
  expect_answer(anna, "eval 6 * 7", "42");
  expect_answer(anna, "eval int n = 2; return n + 1;", "3");
  expect_answer(anna, "eval 1 +", "does not compile");
  expect_contains(types_into_error(anna, "eval raise_error(\"Boom.\\n\"); return 0;", "Boom."), "Boom.");
  expect_answer(anna, "eval", "Evaluate what?");
}

void test_clone() {
  expect_answer(anna, "clone /world/lamp", "Cloned /world/lamp#");
  expect_true(present("lamp", find_account("anna")));
  expect_answer(anna, "clone /world/unwritten", "does not load");
  expect_answer(anna, "clone lamp", "from the root");
}
