// The one-time code that makes a world's first builder. Only someone who can read the server's output knows it.
#include <std.h>

// Read from each account in turn.
private int builder;
private nosave string code;

private int is_called_from_secure() {
  return strstr(object_name(previous_object()), "/secure/") == 0;
}

private int has_builder() {
  foreach (string file in get_dir(ACCOUNT_FOLDER + "*.o") || ({})) {
    // One damaged account must not keep the others from being read.
    catch(restore_object(ACCOUNT_FOLDER + file[0..<3]));
    if (builder) return 1;
  }
  return 0;
}

// Prints a new code and returns it, unless the world has a builder. The master calls this at each boot.
string offer() {
  builder = 0;
  if (!is_called_from_secure() || has_builder()) return 0;
  code = NEW_SECRET();
  debug_message("This world has no builder yet. To become it, type this code when asked for your name: " + code + "\n");
  return code;
}

int matches(string attempt) {
  return code && attempt == code;
}

// Uses the code up, if it is the right one.
int redeem(string attempt) {
  if (!is_called_from_secure() || !matches(attempt)) return 0;
  code = 0;
  return 1;
}
