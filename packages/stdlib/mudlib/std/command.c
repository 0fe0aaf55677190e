// A command is a file in a command folder. Its main() gets the rest of the line, and returns 0 to refuse it.
#include <move.h>
#include <std.h>

// What `help` shows.
string usage() {
  return "";
}

// Moves an item for this player, and says why if that fails.
protected int transfer_item(object item, object destination) {
  mapping reasons = ([
    MOVE_NO_ROOM: "There is no room for it.",
    MOVE_TOO_HEAVY: "It is too heavy.",
    MOVE_DOOR_CLOSED: "You would have to open it first.",
    MOVE_DESTRUCTED: "It is gone.",
  ]);
  int result = item->move(destination);
  if (result != MOVE_OK) write((reasons[result] || "You cannot do that.") + "\n");
  return result == MOVE_OK;
}

// "You take a key." for the player, and "Anna takes a key." for the others.
protected void narrate(string verb, string rest) {
  write("You " + verb + " " + rest + ".\n");
  this_player()->act(verb + "s " + rest + ".");
}
