// Anna's guild may use her home. Mallory's objects, and the player Bert, may not.
#include "support.h"

#define HELP "/home/anna/help.txt"
#define LOOT "/home/anna/loot.txt"
// A refusal is an error on one driver and a 0 on the other.
#define STEAL "mixed steal() { catch(write_file(\"" LOOT "\", \"x\")); return 1; }\n"

private int anna, bert;
private object guild;

private object mallory(string name, string text) {
  return program("/home/mallory/" + name, STEAL + text);
}

void before_each() {
  if (guild) return;
  anna = new_builder("anna");
  bert = new_player("bert");
  mkdir("/home/anna");
  mkdir("/home/mallory");
  write_file(HELP, "How to join.\n");
  guild = program("/home/anna/guild", "inherit \"/std/object\";\n"
    "int plain(string s) { string text; catch(text = read_file(\"" HELP "\")); write(text || \"Denied.\\n\"); return 1; }\n"
    "int help(string s) { write(unguarded(FUNCTION(read_file), \"" HELP "\")); return 1; }\n"
    "void init() { add_action(\"plain\", \"plain\"); add_action(\"help\", \"guildhelp\"); }\n"
    "mixed run(closure work) { return unguarded(work); }\n"
    "private void boom() { raise_error(\"Boom.\\n\"); }\n"
    "void fail_inside() { unguarded(FUNCTION(boom)); }\n"
    "void fail_then_write() { catch(fail_inside()); catch(write_file(\"" LOOT "\", \"x\")); }\n"
    "void record() { unguarded(FUNCTION(write_file), \"" LOOT "\", \"x\"); }");
  guild->move(START_ROOM);
}

void after_each() {
  expect_equal(file_size(LOOT), -1, "Someone wrote into Anna's home.");
}

void test_every_object_on_the_stack_needs_access() {
  expect_contains(player_types(anna, "plain"), "How to join.");
  expect_contains(player_types(bert, "plain"), "Denied.");
}

void test_under_unguarded_only_its_caller_counts() {
  expect_contains(player_types(bert, "guildhelp"), "How to join.");
  mallory("asker", "void ask(object guild) { guild->record(); }")->ask(guild);
  expect_equal(rm(LOOT), 1);
}

void test_unguarded_gives_no_more_than_its_caller_has() {
  mallory("bold", "void go() { unguarded(FUNCTION(steal)); }")->go();
}

void test_a_passed_closure_keeps_the_rights_of_its_maker() {
  object thief = mallory("closure", "mixed go(object guild) { return guild->run(FUNCTION(steal)); }\n"
    "void go_by_efun(object guild) { catch(guild->run((: write_file(\"" LOOT "\", \"x\") :))); }");
  expect_equal(thief->go(guild), 1);
  thief->go_by_efun(guild);
}

void test_a_closure_cannot_be_bound_to_another_object() {
#ifdef __LDMUD__
  object thief = mallory("binder",
    "void go(object guild) { guild->run(bind_lambda(unbound_lambda(0, ({ #'write_file, \"" LOOT "\", \"x\" })), guild)); }\n"
    "void pose(object guild) { set_this_object(guild); unguarded(#'write_file, \"" LOOT "\", \"x\"); }");
  expect_true(catch(thief->pose(guild)));
#else
  object thief = mallory("binder",
    "void go(object guild) { guild->run(bind((: write_file, \"" LOOT "\", \"x\" :), guild)); }");
#endif
  expect_true(catch(thief->go(guild)));
}

void test_a_call_out_does_not_keep_the_mark() {
  object thief = mallory("later", "int ran; void late() { ran = steal(); } int has_run() { return ran; }\n"
    "void plan() { call_out(\"late\", 1); } void go(object guild) { guild->run(FUNCTION(plan)); }");
  thief->go(guild);
  advance_time(4);
  expect_true(thief->has_run());
}

void test_a_shadow_has_only_its_own_rights() {
  object thief = mallory("shade", "mixed cover(object victim) { return shadow(victim); }\n"
    "int record() { unguarded(FUNCTION(steal)); return 7; }");
  expect_false(thief->cover(find_account("anna")));
  expect_true(thief->cover(guild));
  expect_equal(guild->record(), 7);
  destruct(thief);
}

void test_inheriting_a_program_gives_none_of_its_rights() {
  object heir = program("/home/mallory/heir", "inherit \"/home/anna/guild\";");
  catch(heir->record());
}

void test_an_error_ends_the_mark() {
  mallory("catcher",
    "void go(object guild) { catch(guild->fail_inside()); steal(); guild->fail_then_write(); }")->go(guild);
}

void test_a_path_cannot_wander_into_a_home() {
  mallory("paths",
    "void go() { foreach (string path in ({ \"/home/mallory/../anna/loot.txt\", \"//home/./anna/loot.txt\" }))"
    " catch(write_file(path, \"x\")); }")->go();
}

void test_passwords_are_hashed_and_out_of_a_builders_reach() {
  string account = read_file(ACCOUNT_FOLDER + "bert.o");
  expect_contains(account, "$6$");
  expect_equal(strstr(account, PASSWORD), -1);
  expect_equal(strstr(player_types(anna, "eval read_file(\"" ACCOUNT_FOLDER "bert.o\")"), "$6$"), -1);
}

void test_a_private_file_cannot_be_included() {
  write_file("/home/anna/secret.h", "int secret = 1;\n");
  expect_true(program("/home/anna/reader", "#include \"secret.h\""));
  expect_true(catch(program("/home/mallory/reader", "#include \"../anna/secret.h\"")));
}

void test_no_one_but_the_login_names_a_player_or_moves_a_connection() {
  object body = clone_object(PLAYER);
  body->enter("anna", 1);
  expect_false(body->query_account());
  catch(mallory("swapper", "void go(object to, object from) { exec(to, from); }")->go(body, find_account("anna")));
  expect_false(interactive(body));
}

void test_a_builder_cannot_shut_the_game_down() {
  expect_contains(types_into_error(anna, "eval shutdown(); return 0;", "shut"), "shut");
  expect_contains(player_types(anna, "look"), "A clearing");
}

void test_the_world_writes_only_its_logs_and_data() {
  object scribe = program("/world/scribe",
    "int put(string path) { int done; catch(done = write_file(path, \"x\")); return done; }");
  expect_equal(map(({ "/log/x", "/data/world/x", "/world/x", "/secure/x", LOOT }), (: "/world/scribe"->put($1) :)),
    ({ 1, 1, 0, 0, 0 }));
  destruct(scribe);
}
