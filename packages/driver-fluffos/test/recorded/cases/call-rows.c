/* The entries that function pointers and catch() have in call_stack() and in traces. */
mapping *trace;

void on_error(mapping info, int caught) { trace = info["trace"]; }

/* Leaves out the entries of run() and the master. */
varargs mixed *look(mixed unused) {
    return ({ call_stack(2)[0..<4], call_stack(3)[0..<4], call_stack(0)[0..<4], call_stack(1)[0..<4] });
}

void refuse(string why, float price) {
    int count = 2;
    float total = price * 2.0;
    float rate = 0.5;
    string *seen = ({ why });

    rate = rate * 3.0;
    error("refused\n");
}

void pass_on(int count, mixed *rest...) {
    count++;
    evaluate((: refuse :), "no", 1.5);
}

void plain() { error("plain\n"); }

void show_trace(string label, int count) {
    foreach (mapping call in trace[<count..])
        show(label, ({ call["function"], call["program"], call["file"], call["arguments"], call["locals"] }));
}

void run() {
    int count = 4;

    show("local", evaluate((: look :)));
    show("expression", evaluate((: look() :)));
    show("block", evaluate(function() { return look(); }));
    show("efun", evaluate((: call_other :), this_object(), "look"));
    show("place", evaluate((: call_stack :), 4)[0]);
    show("callback", map(({ 1 }), (: look :))[0]);

    master()->set_policy(this_object());
    catch(pass_on(count, "a", "b"));
    show_trace("nested", 4);
    catch(plain());
    show_trace("no variables", 1);
    catch(error("here\n"));
    show_trace("in the catch", 1);
    catch(evaluate(function(int n) { int half = n / 2; plain(); }, 8));
    show("literal", ({ trace[<2]["arguments"], trace[<2]["locals"], trace[<3]["function"] }));
    done();
}
