#include <case.h>

void run() {
    buffer bytes = allocate_buffer(6);

    mkdir("/d"); mkdir("/d/sub");
    write_file("/d/lines", "one\ntwo\r\nthree\n");
    write_file("/d/open", "a\nb");
    write_file("/d/empty", "");
    write_file("/d/.hidden", "x");
    show("lines", map(({ 0, 2, 3, 4, 5, -1, -2, -9 }), (: read_file("/d/lines", $1) :)));
    show("counts", ({ read_file("/d/lines", 2, 1), read_file("/d/lines", -2, 1), read_file("/d/lines", 1, 9), read_file("/d/lines", 1, -1) }));
    show("no final newline", ({ read_file("/d/open", -1), read_file("/d/open", 2), read_file("/d/open", 3), file_length("/d/open") }));
    show("empty, folder, missing", ({ read_file("/d/empty"), read_file("/d"), file_length("/d"), file_length("/d/none"), read_bytes("/d/empty") }));
    write_file("/d/packed", "first\n", 2); write_file("/d/packed", "second\n", 2);
    show("gzip", ({ read_file("/d/packed"), read_buffer("/d/packed", 0, 2) }));
    rm("/d/packed");
    show("byte ranges", ({ read_bytes("/d/open", -1), read_bytes("/d/open", 1, 9), read_bytes("/d/open", 3), read_bytes("/d/open", -9), read_bytes("/d/open", 0, -1) }));
    show("write_bytes", ({ write_bytes("/d/open", 3, "c"), write_bytes("/d/open", -1, "D"), write_bytes("/d/open", 9, "x"), write_bytes("/d/new", 0, "n"), read_file("/d/open") }));
    show("buffers", ({ write_buffer(bytes, 0, 0x41424344), write_buffer(bytes, -2, "e"), write_buffer(bytes, 5, "xy"), read_buffer(bytes), read_buffer(bytes, 1, 2), read_buffer(bytes, 6) }));
    foreach (string path in ({ "/d/", "/d/.", "/d", "/d/*", "/d/*e*", "/d/?pen", "/d/none", "/none/", "/none/*", "/d/open/", "/d/./open", "/d/sub/../", "//d/" }))
        show("get_dir " + path, get_dir(path));
    show("details", map(get_dir("/d/*n*", -1) + get_dir("/d/sub", -1), (: $1[0..1] :)));
    show("stat", ({ sizeof(stat("/d/open")), stat("/d/open")[0], stat("/d/open")[2], stat("/d/sub"), !!stat(__FILE__)[2] }));
    ERR("writing in a missing folder", write_file("/none/f", "x"));
    ERR("overwriting a folder", write_file("/d", "x", 1));
    show("into a folder", ({ cp("/d/open", "/d/sub"), rename("/d/new", "/d/sub/"), get_dir("/d/sub/") }));
    ERR("copying onto itself", cp("/d/open", "/d/open"));
    ERR("copying nothing", cp("/d/none", "/d/x"));
    ERR("renaming nothing", rename("/d/none", "/d/x"));
    ERR("renaming into nowhere", rename("/d/open", "/none/x"));
    show("refusals", ({ rm("/d/sub"), rmdir("/d/sub"), mkdir("/d"), mkdir("/none/x"), link("/d/open", "/d/link"), file_size("/d/../d/open") }));
    done();
}
