// The rare cases of the file efuns.
#include "/sys/check.h"

void run()
{
    mkdir("/d"); mkdir("/d/sub");
    write_file("/d/lines", "one\ntwo\r\nthree\n");
    write_file("/d/latin", "ok\ncafé\n", 0, "ISO-8859-1");
    show("lines", map(({ 1, 3, 4, 5 }), (: read_file("/d/lines", $1) :)));
    show("counts", ({ read_file("/d/lines", 2, 9), read_file("/d/lines", 2, -1), read_file("/d/lines", 1, -2), read_file("/d") }));
    show("encodings", ({ file_size("/d/latin"), read_file("/d/latin", 2, 1, "ISO-8859-1"), read_file("/d/latin", 2, 1, "UTF-8//IGNORE"), sizeof(read_file("/d/latin", 2, 1, "UTF-8//REPLACE")) }));
    TRY("an invalid byte", read_file("/d/latin"));
    TRY("beyond the lines asked for", read_file("/d/latin", 1, 1));
    CAUGHT("an unknown encoding", read_file("/d/latin", 0, 0, "none"));
    CAUGHT("a character without a code", write_file("/d/ascii", "é", 0, "ASCII"));
    rm("/d/ascii");
    show("byte ranges", ({ read_bytes("/d/lines", -99, 2), read_bytes("/d/lines", 12), read_bytes("/d/lines", 15), read_bytes("/d/lines", 0, 0) }));
    show("write_bytes", ({ write_bytes("/d/lines", -1, b"!"), write_bytes("/d/lines", 99, b"x"), write_bytes("/d/none", 0, b"x") }));
    foreach (string path : ({ "/d/.", "//d/", "/d/*", "/d/l*s", "/d/none", "/d/lines/", "/d/./sub" }))
        show("get_dir " + path, get_dir(path));
    show("only sizes", get_dir("/d/sub", 2));
    show("paths", ({ get_dir("/d/sub", 16), get_dir("/d", 16), get_dir("/mas*", 16) }));
    show("into a folder", ({ copy_file("/d/lines", "/d/sub"), rename("/d/latin", "/d/sub/"), get_dir("/d/sub/") }));
    show("refusals", ({ copy_file("/d/sub", "/d/x"), rename("/d/none", "/d/x"), rename("/d/lines", "/d/lines"), rm("/d/sub") }));
    CAUGHT("copying nothing", copy_file("/d/none", "/d/x"));
    CAUGHT("copying onto itself", copy_file("/d/lines", "/d/lines"));
    CAUGHT("a missing folder", write_file("/none/f", "x"));
    done();
}
