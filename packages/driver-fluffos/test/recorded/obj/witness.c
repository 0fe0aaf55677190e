/* Notes who has called it, in each way that the driver calls an object. */
void see(string way) { note(({ way, previous_object(), previous_object(-1), origin() })); }

void heart_beat() {
    set_heart_beat(0);
    see("heart beat");
}

void by_pointer(string line) {
    see("input_to a pointer");
    call_out("see", 0, "call_out by name");
    call_out((: see :), 0, "call_out of a pointer");
    set_heart_beat(1);
    "/cases/call-previous"->answered();
}

void by_name(string line) {
    see("input_to by name");
    input_to((: by_pointer :));
}

int act(string rest) {
    see("action");
    input_to("by_name");
    return 1;
}

void write_prompt() { see("prompt"); }

void logon() {
    see("logon");
    enable_commands();
    add_action("act", "act");
    receive("READY\n");
}
