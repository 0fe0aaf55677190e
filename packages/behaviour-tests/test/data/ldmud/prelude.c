#include <strings.h>

struct point { int x; int y; };
struct labelled (point) { string label; };

nosave mixed *calls = ({});
int level;
mixed stored;
nosave mixed scratch;

/* Hides a value's type from the compiler. */
mixed any(mixed value) { return value; }

int is_greater(mixed a, mixed b) { return a > b; }
int by_second(mixed *a, mixed *b) { return a[1] > b[1]; }
int by_distance(int a, int b, int centre) { return abs(a - centre) > abs(b - centre); }
varargs mixed add(mixed value, mixed more) { return value + more; }
int is_even(int number) { return number % 2 == 0; }
varargs mixed query_level(int factor) { return level * (factor || 1); }
void set_level(int value) { level = value; }
mixed *noted(varargs mixed *args) { calls += ({ args }); return calls; }
void increment(mixed key, mixed value) { value++; }
int is_passed_by_reference(mixed value) { return referencep(&value); }

object *with_levels(varargs int *levels) {
    return map(levels, function object(int value) {
        object made = clone_object(this_object());
        made->set_level(value);
        return made;
    });
}

mixed *levels_of(mixed *groups) { return map(groups, #'map_objects, "query_level"); }

/* An array that holds a destructed object between two ints. */
mixed *with_dead() {
    object doomed = clone_object(this_object());
    mixed *items = ({ 1, doomed, 2 });
    destruct(doomed);
    return items;
}

mixed nested(int depth) {
    mixed value = ({});
    while (depth--) value = ({ value });
    return value;
}

mixed round_trip(mixed value) { return restore_value(save_value(value)); }

string show(mixed value) {
    if (stringp(value)) return "\"" + implode(explode(implode(explode(value, "\n"), "\\n"), "\r"), "\\r") + "\"";
    if (floatp(value)) return "float " + value;
    if (bytesp(value)) return "bytes " + show(to_array(value));
    if (pointerp(value)) return "({" + implode(map(value, #'show), ", ") + "})";
    if (structp(value)) return "struct " + show(to_array(value));
    if (objectp(value)) return "object";
    if (closurep(value)) return "closure";
    if (symbolp(value) || typeof(value) == 10) return "'" + show(unquote(value));
    if (!mappingp(value)) return to_string(value);
    return "([" + implode(sort_array(map(m_indices(value),
        (: show($1) + ": " + implode(map(m_entry($2, $1), #'show), "; ") :), value), #'>), ", ") + "])";
}

string outcome(string example) {
    mixed result;
    string problem = catch(result = call_other(this_object(), example); nolog);
    return problem ? "error: " + explode(problem[1..], "\n")[0] : show(result);
}
