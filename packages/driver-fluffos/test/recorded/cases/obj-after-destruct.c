/* What an object can still do after it has destructed itself, and which variables then count as undefined. */
object kept;

int is_undefined(mixed value) { return undefinedp(value); }

void run() {
    object held = new("/obj/fault_blade"), later;
    mapping cache = ([ "blade": held ]);
    object *list = ({ held });

    foreach (mixed *result in new("/obj/ghost")->haunt((: $1 + 1 :), held)) show(result[0], result[1]);

    kept = held;
    destruct(kept);
    later = cache["blade"];
    show("held when it died", ({ undefinedp(held), nullp(held) }));
    show("fetched afterwards", ({ undefinedp(later), nullp(later) }));
    show("passed from a global", is_undefined(kept));
    foreach (object item in list) show("in a loop", undefinedp(item));
    show("elsewhere", ({ undefinedp(kept), undefinedp(cache["blade"]), undefinedp(list[0]) }));
    later = new("/obj/fault_blade");
    destruct(later);
    show("assigned again", undefinedp(later));
    done();
}
