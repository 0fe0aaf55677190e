#include <case.h>

object make(string name, object place) {
    object thing = new("/obj/puppet", name);

    return place ? thing->move(place) : thing;
}

mixed *names(object *things) { return things->query_name(); }
int verdict(mapping verdicts, object thing) { return verdicts[thing->query_name()]; }

void run() {
    object room = make("room", 0), yard = make("yard", 0), box = make("box", room), bag = make("bag", box);
    object coin = make("coin", bag), gem = make("gem", box), first = make("sword", room), second = make("sword", room);

    show("deep", names(deep_inventory(room)));
    show("deep from an array", names(deep_inventory(({ bag, 0, gem }))));
    show("2 lists without entering", names(deep_inventory(room, (: verdict, ([ "box": 1, "bag": 2, "coin": 1 ]) :))));
    show("3 enters without listing", names(deep_inventory(room, (: verdict, ([ "box": 3, "bag": 3, "coin": 1 ]) :))));
    show("ordinals", ({ present("sword", room) == second, present("sword 2", room) == first, present("sword 3", room) }));
    show("ordinal 0", present("sword 0", room) == second);
    show("around", names(({ box->run_as((: present("gem") :)), box->run_as((: present("room") :)), box->run_as((: present("sword") :)) })));
    show("an object in a place", ({ present(gem, box) == gem, present(gem, room) }));
    show("an object nearby gives its place", box->run_as((: present($(first)) :))->query_name());
    show("walking", names(({ first_inventory(room), next_inventory(second), next_inventory(first) })) + ({ next_inventory(box) }));
    ERR("into itself", box->move(coin));
    ERR("into nothing", box->move("/no/where"));
    show("light", ({ coin->run_as((: set_light(2) :)), first->run_as((: set_light(1) :)) }));
    bag->move(yard);
    show("light moves along", ({ room->run_as((: set_light(0) :)), yard->run_as((: set_light(0) :)) }));
    destruct(coin);
    show("light goes out", yard->run_as((: set_light(0) :)));
    event(box, "ring", 1);
    event(({ first, 0, gem }), "ring", 2);
    show("events", notes());
    gem->flee_to(yard);
    make("crumb", box);
    destruct(box);
    show("contents are asked to leave", ({ notes(), names(all_inventory(yard)), names(all_inventory(room)) }));
    done();
}
