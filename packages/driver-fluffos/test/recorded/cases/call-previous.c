/* previous_object() where the driver is the caller. */
object terminal;

object make_user() { return new("/obj/witness"); }

void screen(string *lines) {
    foreach (string line in ({ "act", "one", "two" })) terminal->type(line);
}

void finish() {
    foreach (mixed *seen in sort_array(notes(), 1)) show(seen[0], seen[1..]);
    done();
}

void answered() { call_out("finish", 1); }

void run() {
    master()->set_policy(this_object());
    terminal = new("/obj/terminal");
    call_out((: terminal->dial() :), 0);
}
