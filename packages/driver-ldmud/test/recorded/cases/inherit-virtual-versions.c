// Two heirs were compiled against different versions of their virtual parent. An heir of both uses the newer one.
#include "/sys/check.h"

void put(string name, string code)
{
    destruct(find_object(name));
    rm(name + ".c");
    write_file(name + ".c", code);
    load_object(name);
}

void run()
{
    put("/base", "int count; int dropped = 1; int version() { return 1; } int old_only() { return 1; }"
        "int next() { return ++count; } string kind() { return \"base\"; } string describe() { return kind(); }");
    put("/left", "virtual inherit \"/base\"; int left_version() { return version() * 10 + ::version(); }"
        "int left_count() { return count; } string left_describe() { return ::describe(); }");
    put("/base", "string added = \"new\"; int count; int version() { return 2; } string query_added() { return added; }"
        "int next() { return ++count; } string kind() { return \"base\"; } string describe() { return \"a \" + kind(); }");
    put("/right", "virtual inherit \"/base\"; int right_next() { return ::next(); }");
    foreach (string order : ({ "inherit \"/left\"; inherit \"/right\";", "inherit \"/right\"; inherit \"/left\";" }))
    {
        put("/both", order + " string kind() { return \"heir\"; }");
        TRY("version", "/both"->version());
        TRY("from the older heir", "/both"->left_version());
        TRY("a function that is gone", function_exists("old_only", find_object("/both")));
        TRY("a new variable", "/both"->query_added());
        TRY("a shared variable", ({ "/both"->next(), "/both"->right_next(), "/both"->left_count() }));
        TRY("an override", "/both"->left_describe());
    }
    done();
}
