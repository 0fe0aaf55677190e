/* The order of string, int and float keys follows from their values and from how the mapping was made. */
mapping numbered(mapping into, string prefix, int from, int to) {
    for (int i = from; i < to; i++) into[prefix + i] = i;
    return into;
}

void order(string label, mapping m) { show(label, implode(map(keys(m), (: "" + $1 :)), " ")); }

void observers() {
    mapping exits = ([ "north": 1, "south": 2, "east": 3, "west": 4, "up": 5, "down": 6, "über den Fluß": 7 ]);
    string *seen = ({});

    order("keys", exits);
    show("values", values(exits));
    foreach (string name, int number in exits) seen += ({ name });
    show("foreach", seen);
    show("saved", save_variable(exits));
    show("dumped", sprintf("%O", exits));
    order("ints", ([ 100: 1, 250: 2, 1000: 3, -4: 4, 16: 5, 0: 6, 4611686018427387908: 7, 0.1: 8 ]));
}

int visits;

void makers() {
    mapping small = numbered(([]), "k", 0, 9), large = numbered(([]), "k", 5, 40), grown;

    order("grown", large);
    order("preallocated", numbered(allocate_mapping(100), "k", 5, 40));
    order("restored", restore_variable(save_variable(large)));
    order("copy", copy(large));
    order("small + large", small + large);
    order("large + small", large + small);
    order("plus nothing", small + ([]));
    grown = small + ([]);
    grown += large;
    order("+=", grown);
    show("map", values(map(large, (: visits++ :))));
    order("filter", filter(large, (: visits++ % 3 :)));
    order("unique_mapping", unique_mapping(keys(large), (: $1[0..1] :)));
    order("long literal", ([ "a": 1, "b": 1, "c": 1, "d": 1, "e": 1, "f": 1, "g": 1, "h": 1, "i": 1, "j": 1, "k": 1,
                             "l": 1, "m": 1, "n": 1, "o": 1, "p": 1, "q": 1 ]));
}

void deletions() {
    mapping m = ([ 1: 1, 17: 1, 33: 1 ]), before = m + ([]);

    map_delete(m, 1);
    m[1] = 1;
    order("back at the front", m);
    order("an earlier sum", before);
    m = numbered(([]), "k", 0, 200);
    for (int i = 0; i < 185; i++) map_delete(m, "k" + i);
    order("never shrinks", m);
    m = ([]);
    for (int i = 0; i < 500; i++) {
        m["q" + i] = i;
        map_delete(m, "q" + (i - 14));
    }
    order("a queue", m);
}

void run() {
    observers();
    makers();
    deletions();
    done();
}
