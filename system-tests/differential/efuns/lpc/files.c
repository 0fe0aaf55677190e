// The folder that file efuns work in.

#ifdef __LDMUD__
#define CONTENTS(path) read_bytes(path)
#else
#define CONTENTS(path) read_buffer(path)
#endif

void fill() {
  foreach (string folder in ({ "/data", "/data/folder", "/data/vacant" })) mkdir(folder);
  write_file("/data/lines", "one\ntwo\n\nfour\nfive");
  write_file("/data/unicode", "naïve\r\n日本語\n");
  write_file("/data/empty", "");
  write_file("/data/folder/inner", "inner\n");
  write_file("/data/saved.o", "number 5\ntext \"saved\"\n");
}

// Removes a file or a folder, and gives what was in it.
mixed take(string path) {
  mixed contents;
  if (file_size(path) != -2) {
    // What a compressor makes of a file is its own choice.
    contents = file_size(path) > 0 && path[<3..] != ".gz" && CONTENTS(path);
    rm(path);
    return contents;
  }
  contents = ([]);
  foreach (string name in get_dir(path + "/") - ({ ".", ".." })) contents[name] = take(path + "/" + name);
  rmdir(path);
  return contents;
}
