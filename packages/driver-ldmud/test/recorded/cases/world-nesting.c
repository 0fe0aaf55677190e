// Depths of inventories, finding clones, and messages that are not text.
#include "/sys/consts.h"
#include "/sys/check.h"

inherit "/obj/world/mover";

void catch_msg(mixed message, object sender) { "/obj/life/journal"->note(({ message, sender })); }
object put(string name, object place) { object thing = make(name); move_object(thing, place); return thing; }

void run()
{
    object room, bag, box, gem;
    enable_moves();
    room = make("room"); bag = put("bag", room); box = put("box", room); gem = put("gem", bag);
    put("dust", gem); put("pin", box);
    foreach (int depth : ({ 0, 1, 2, -2, -3, -4 }))
        show("depth " + depth, deep_inventory(room, depth)->query_name());
    show("present_clone", ({ present_clone("obj/world/entity.c", room), present_clone(gem, room, 2), present_clone(object_name(gem), bag) })->query_name());
    show("no such clone", ({ present_clone(gem, room, 3), present_clone("/obj/thing", room) }));
    CAUGHT("a count of 0", present_clone(gem, room, 0));
    move_object(this_object(), room);
    put("ring", this_object());
    show("the count goes on into the room", ({ present("thing"), present("thing 2"), present("room"), present("bag") })->query_name());
    show("an object nearby", ({ present(bag) == bag, present(gem) }));
    configure_object(this_object(), OC_COMMANDS_ENABLED, 1);
    bag->alive();
    set_this_player(0);
    tell_room(room, ({ 1 }));
    tell_object(this_object(), ([ 2: 3 ]));
    say(({ "left out" }));
    say(({ "included" }), ({}));
    say("text", ({}));
    say("nobody", bag);
    show("messages", events());
    set_environment(gem, 0);
    show("out of the world", ({ environment(gem), all_inventory(bag) }));
    done();
}
