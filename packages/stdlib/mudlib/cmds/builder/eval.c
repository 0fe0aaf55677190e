#include <std.h>

inherit "/std/command";

string usage() {
  return "eval EXPRESSION, or eval STATEMENTS with a return";
}

// The code runs from a file in the builder's home, and so has the rights of that home and no more.
int main(string code) {
  string home = "/home/" + this_player()->query_account();
  string file = home + "/eval.c";
  object program;
  if (!this_player()->is_builder()) return 0;
  if (!code) return refuse("Evaluate what?");
  if (strstr(code, "return ") < 0) code = "return " + code;
  if (code[<1] != ';' && code[<1] != '}') code += ";";
  if (file_size(home) == -1) mkdir(home);
  if (find_object(file)) destruct(find_object(file));
  write_file(file, "#include <std.h>\nmixed result() {\n" + code + "\n}\n", 1);
  catch(program = load_object(file));
  rm(file);
  if (!program) return refuse("That does not compile.");
  write(sprintf("%O\n", program->result()));
  return 1;
}
