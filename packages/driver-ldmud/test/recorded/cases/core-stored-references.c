// References that are stored in arrays and mappings, through deep_copy() and saves.
#include "/sys/check.h"

struct box { mixed item; };

mixed *tied_values() { int n = 1; return ({ &n, ([ "k": &n ]), 5 }); }
mixed *tied_element() { int *list = ({ 1, 2 }); return ({ &(list[1]), list }); }
mixed *tied_member() { struct box b = (<box> 1); return ({ &(b.item), b }); }
mixed *tied_entry() { mapping m = ([ "k": 1 ]); return ({ &(m["k"]), m }); }
mixed *tied_absent_key() { mapping m = ([]); return ({ &(m["k"]), m }); }
mixed *tied_range() { int *list = ({ 1, 2, 3, 4 }); return ({ &(list[1..2]), list }); }
mixed *tied_range_and_variable() { int *list = ({ 1, 2, 3, 4 }); return ({ &(list[1..2]), &list }); }
mixed *tied_columns() { mapping m = ([ "k": 1; 2; 3 ]); return ({ &(m["k", 0..1]), m }); }
mixed *tied_word() { string text = "one two"; return ({ &(text[4..6]), &text }); }
mixed *lone_range() { int *list = ({ 1, 2, 3, 4 }); return ({ &(list[1..2]), 0 }); }

string after(mixed *value, mixed assigned)
{
    value[0] = assigned;
    return save_value(structp(value[1]) ? value[1].item : value[1]);
}

void check(string maker, mixed assigned)
{
    mixed *original = call_other(this_object(), maker);
    string saved = save_value(original);
    if (maker != "tied_member")
        show(maker + " saved", saved);
    TRY("  copied", after(deep_copy(original), assigned));
    TRY("  restored", after(restore_value(saved), assigned));
    show("  the original is untouched", save_value(original) == saved);
}

string replace_both(string first, string second)
{
    string text = "abcdefgh";
    funcall((: $1 = $3; $2 = $4; :), &(text[1..2]), &(text[4..5]), first, second);
    return text;
}

string replace_overlapping(string first)
{
    string text = "abcdefgh";
    funcall((: $1 = $3; $2 = "-"; :), &(text[1..4]), &(text[3..6]), first);
    return text;
}

void run()
{
    foreach (string maker : ({ "tied_values", "tied_element", "tied_member", "tied_entry", "tied_absent_key" }))
        check(maker, 9);
    foreach (string maker : ({ "tied_range", "tied_columns", "lone_range" }))
        check(maker, ({ 8, 9 }));
    // LDMud cannot restore its own save of these two, where the range comes before its variable.
    show("range of a variable, copied", after(deep_copy(tied_range_and_variable()), ({ 8 })));
    show("word, copied", after(deep_copy(tied_word()), "three"));
    foreach (string first : ({ "", "X", "XY", "XXXXXX" }))
    {
        TRY("two ranges, " + first, replace_both(first, "Z"));
        TRY("overlapping ranges, " + first, replace_overlapping(first));
    }
    done();
}
