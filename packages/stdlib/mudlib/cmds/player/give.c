#include <std.h>

inherit "/std/command";

string usage() {
  return "give THING to SOMEONE";
}

int main(string line) {
  string name;
  string receiver_name;
  object item;
  object receiver;
  if (!line || sscanf(line, "%s to %s", name, receiver_name) != 2) return refuse("Give what to whom?");
  item = present(name, this_player());
  receiver = present(receiver_name, environment(this_player()));
  if (!item) return refuse("You have no " + name + ".");
  if (!receiver || !living(receiver) || receiver == this_player()) return refuse("There is no such person here.");
  if (!transfer_item(item, receiver)) return 1;
  narrate("give", item->short() + " to " + receiver->short());
  receiver->receive_gift(item, this_player());
  return 1;
}
