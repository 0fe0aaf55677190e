class point { int x; int y; }

nosave mixed *calls = ({});
int level;
mixed stored;
nosave mixed scratch;

/* Hides a value's type from the compiler. */
mixed any(mixed value) { return value; }

int ascending(mixed a, mixed b) { return a < b ? -1 : a > b; }
varargs mixed add(mixed value, mixed more) { return value + more; }
int is_even(int number) { return number % 2 == 0; }
int query_level() { return level; }
int count_call() { calls += ({ this_object() }); return sizeof(calls); }
void set_level(int value) { level = value; }
void restore_lost_variable(mixed value, string name) { scratch = ({ name, value }); }

object *with_levels(int *levels) {
    return map(levels, function(int value) {
        object made = new(base_name(this_object()));
        made->set_level(value);
        return made;
    });
}

mixed *levels_of(mixed *groups) { return map(groups, (: $1->query_level() :)); }

/* An array that holds a destructed object between two ints. */
mixed *with_dead() {
    object doomed = new(base_name(this_object()));
    mixed *items = ({ 1, doomed, 2 });
    destruct(doomed);
    return items;
}

mixed nested(int depth) {
    mixed value = ({});
    while (--depth) value = ({ value });
    return value;
}

string show(mixed value) {
    mixed *bytes = ({});
    if (stringp(value)) return "\"" + replace_string(replace_string(value, "\n", "\\n"), "\r", "\\r") + "\"";
    if (floatp(value)) return "float " + value;
    if (bufferp(value)) {
        for (int index = 0; index < sizeof(value); index++) bytes += ({ value[index] });
        return "buffer " + show(bytes);
    }
    if (pointerp(value)) return "({" + implode(map(value, (: show :)), ", ") + "})";
    if (classp(value)) return "class " + show(disassemble_class(value));
    if (objectp(value)) return "object";
    if (functionp(value)) return "function";
    if (!mapp(value)) return undefinedp(value) ? "undefined" : "" + value;
    return "([" + implode(sort_array(map(keys(value), (: show($1) + ": " + show($(value)[$1]) :)), 1), ", ") + "])";
}

string outcome(string example) {
    mixed result;
    string problem = catch(result = call_other(this_object(), example));
    return problem ? "error: " + explode(problem[1..], "\n")[0] : show(result);
}
