#include <std.h>

inherit "/std/room";

void create() {
  ::create();
  set("short", "The lantern room");
  set("long", "The great lamp stands behind its lens. With some oil, you could light it.");
  add_exit("down", ROOMS + "cottage");
}

// A player may not write to /log, and the player is on the call stack. Under unguarded(), only this room counts.
private void record(object player) {
  unguarded(FUNCTION(write_file), "/log/lighthouse", ctime(time()) + ": lit by " + player->short() + "\n");
}

private int light_lamp(string name) {
  object oil = to_object("!oil@me");
  if (name != "lamp") return refuse("Light what?");
  if (!oil) return refuse("The lamp is dry.");
  oil->remove();
  write("The beam sweeps out over the water, and far off a ship's bell answers. You have won!\n");
  this_player()->act("lights the great lamp.");
  DEEDS->award(this_player(), "Lit the light");
  record(this_player());
  return "/world/commands/score"->main(0);
}

void init() {
  add_action(FUNCTION(light_lamp), "light");
}
