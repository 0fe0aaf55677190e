import { bareMudlib, boot, callLpc } from "@lpcc/test-worlds";

const master = `
  string *parse_command_prepos_list() { return ({ "in", "to", "at", "from" }); }
  object *parse_command_users() { return ({ load_object("/game")->far_user() }); }
  mixed parser_error_message(int kind, object about, mixed detail, int plural) {
    return kind == 6 ? detail : sprintf("error %d: %O", kind, detail);
  }`;

const thing = `
  string name;
  string *nouns, *adjectives;
  mapping traits = ([]);
  object set(string text, mapping given, object place) {
    name = text; nouns = explode(text, " ")[<1..]; adjectives = explode(text, " ")[0..<2]; traits = given;
    parse_init();
    if (place) move_object(place);
    return this_object();
  }
  void rename_to(string noun, int tells) { nouns = ({ noun }); if (tells) parse_refresh(); }
  string the_short() { return "the " + name; }
  string name() { return name; }
  string *parse_command_id_list() { return nouns + (traits["alias"] || ({})); }
  string *parse_command_plural_id_list() { return ({ nouns[0] + "s" }); }
  string *parse_command_adjectiv_id_list() { return adjectives; }
  int is_living() { return traits["living"]; }
  int inventory_visible() { return 1; }
  int inventory_accessible() { return !traits["closed"]; }
  mixed direct_get_obj() { return undefinedp(traits["get"]) ? 1 : traits["get"]; }
  mixed direct_verb_rule() { return 1; }
  mixed indirect_verb_rule() { return 1; }
  mixed indirect_put_obj_in_obj() { return traits["holds"]; }
  mixed say(string text, mixed *more) { return more ? parse_sentence(text, 0, more[0], more[1]) : parse_sentence(text); }`;

const verbs = `
  int remote;
  int livings_are_remote() { return remote; }
  void teach(int from_afar, mapping rules) {
    remote = from_afar;
    parse_init();
    foreach (string verb, string *list in rules) foreach (string rule in list) parse_add_rule(verb, rule);
  }
  void synonyms() { parse_add_synonym("take", "get"); parse_add_synonym("pick up", "get", "OBJ"); }
  void forget(string verb) { parse_remove(verb); }
  mixed preview(object user, string text) { return parse_my_rules(user, text); }
  mixed can_verb_rule(string verb) { return verb == "sing" ? "You are hoarse." : 1; }
  void do_get_obs(mixed *things) { "/game"->note(({ "do_get_obs", things })); }
  void do_verb_rule(mixed *args...) { "/game"->note(args); }`;

const game = `
  object room, user, far, box, stone, handler;
  mixed *noted;
  object make(string name, mapping traits, object place) { return new("/thing")->set(name, traits, place); }
  object far_user() { return far ||= make("ann", ([ "living": 1 ]), 0); }
  mixed named(mixed value) { return objectp(value) ? "<" + value->name() + ">" : arrayp(value) ? map(value, (: named :)) : value; }
  void note(mixed *call) { noted = call; }
  void setup() {
    room = make("room", ([ "get": 0 ]), 0);
    user = make("bob", ([ "living": 1, "get": "#Not yourself." ]), room);
    make("red sword", ([ "alias": ({ "long blade" }) ]), room);
    make("blue sword", ([]), user);
    make("bag", ([ "holds": 1 ]), room);
    box = make("case", ([ "closed": 1, "get": "It is bolted down." ]), room);
    make("gem", ([]), box);
    stone = make("stone", ([]), room);
    handler = new("/verbs");
    handler->teach(0, ([ "get": ({ "OBJ", "OBS", "OBJ from OBJ" }), "put": ({ "OBJ in OBJ" }), "kill": ({ "LIV" }),
      "look": ({ "", "at OBJ:v", "at STR" }), "sing": ({ "" }), "set": ({ "WRD to STR" }), "drop": ({ "OBJ" }) ]));
    handler->synonyms();
    new("/verbs")->teach(1, ([ "tell": ({ "LIV STR" }) ]));
  }
  varargs mixed say(string text, mixed *more) { mixed result = user->say(text, more); return named(result == 1 ? noted : result); }
  mixed with_list() { return ({ say("get stone", ({ ({ user }), ([]) })), say("get rock", ({ ({ stone }), ([ "rock": stone ]) })) }); }
  mixed renaming() {
    mixed before;
    stone->rename_to("pebble", 0);
    before = say("get pebble");
    stone->rename_to("pebble", 1);
    return ({ before, say("get pebble")[2] });
  }
  mixed preview() { return named(handler->preview(user, "get bag")); }
  mixed forgetting() { handler->forget("drop"); return say("drop bag"); }
  mixed bad_rule(string rule) { return catch(new("/verbs")->teach(0, ([ "x": ({ rule }) ]))); }
  mixed dump() { return parse_dump(); }`;

let world = null;
beforeAll(() => {
  const files = { "thing.c": thing, "verbs.c": verbs, "game.c": game };
  world = boot({ dialect: "fluffos", files: { ...files, "master.c": bareMudlib("fluffos")["master.c"] + master } });
  callLpc(world, "/game", "setup");
});

test.each([
  ["look", ["look", "", "look"]],
  ["get the RED Sword", ["get", "OBJ", "<red sword>", "get", "the RED Sword"]],
  ["take my sword", ["get", "OBJ", "<blue sword>", "take", "my sword"]],
  ["pick up long blade", ["get", "OBJ", "<red sword>", "pick up", "long blade"]],
  ["get 2nd sword", ["get", "OBJ", "<blue sword>", "get", "sword"]],
  ["get swords", ["do_get_obs", ["<blue sword>", "<red sword>"]]],
  ["get all", ["do_get_obs", ["It is bolted down.", "<blue sword>", "<red sword>", "<bag>", "<gem>", "<stone>"]]],
  ["get stone from bag", ["get", "OBJ from OBJ", "<stone>", "<bag>", "get", "stone", "bag"]],
  ["put stone in bag", ["put", "OBJ in OBJ", "<stone>", "<bag>", "put", "stone", "bag"]],
  ["look at gem", ["look", "at OBJ", "<gem>", "look", "gem"]],
  ["look at the sky, now", ["look", "at STR", "the sky, now", "look", "the sky, now"]],
  ["set Name to Big Bob", ["set", "WRD to STR", "Name", "Big Bob", "set", "Name", "Big Bob"]],
  ["tell ann hello", ["tell", "LIV STR", "<ann>", "hello", "tell", "ann", "hello"]],
  ["dance", 0],
  ["kill", -1],
  ["sing", "You are hoarse."],
  ["get case", "It is bolted down."],
  ["get me", "Not yourself."],
  ["get room", "You can't get that.\n"],
  ["put stone in case", "You can't put the stone in that.\n"],
  ["kill ann", 'error 1: "ann"'],
  ["kill bag", 'error 2: "bag"'],
  ["get gem", 'error 3: "gem"'],
  ["get third sword", "error 5: 2"],
  ["get unicorn", 'error 7: "unicorn"'],
  ["drop swords", "error 8: 0"],
])("%s", (sentence, expected) => {
  expect(callLpc(world, "/game", "say", sentence)).toEqual(expected);
});

test("a list of objects replaces the surroundings, and nicknames add nouns", () => {
  expect(callLpc(world, "/game", "with_list")).toEqual(['error 7: "stone"', ["get", "OBJ", "<stone>", "get", "rock"]]);
});

test("names are remembered until parse_refresh()", () => {
  expect(callLpc(world, "/game", "renaming")).toEqual(['error 7: "pebble"', "<stone>"]);
});

test("parse_my_rules() gives the arguments and runs nothing", () => {
  expect(callLpc(world, "/game", "preview")).toEqual(["get", "OBJ", "<bag>", "get", "bag"]);
});

test("parse_remove() leaves a verb without rules", () => {
  expect(callLpc(world, "/game", "forgetting")).toBe(-1);
});

test("parse_dump() lists verbs and synonyms", () => {
  expect(callLpc(world, "/game", "dump")).toMatch(
    /Verb put:\n {2}\(\/verbs#\d+\) OBJ in OBJ\n.*Verb take \(get\):\n {2}Synonym for: get\n/s,
  );
});

test.each([
  ["OBJ under OBJ", "Unknown token 'under'"],
  ["OBJ OBJ OBJ", "Only two object tokens allowed per rule."],
  ["OBS OBS", "Only one plural token allowed per rule."],
  ["STR:v", "Illegal to have modifiers to 'STR'"],
  ["OBJ:z", "Unknown modifier 'z'"],
])("the rule %s is refused", (rule, message) => {
  expect(callLpc(world, "/game", "bad_rule", rule)).toBe(`*${message}\n`);
});
