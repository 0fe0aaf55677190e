#include <writef.h>

private string truncated(string text, int width, int flags) {
  string ellipsis = flags & TRUNC_ELL ? head_of("...", width) : "";
  int kept = width - sizeof(ellipsis);
  if (!(flags & TRUNCATE)) return repeat("*", width);
  return flags & TRUNC_RIGHT ? head_of(text, kept) + ellipsis : ellipsis + tail_of(text, kept);
}

// Makes `text` exactly `width` characters long, and writes it unless the flags hold QUIET.
varargs string writef(string text, int width, int flags) {
  string padding = repeat(" ", width - sizeof(text));
  string result;
  if (sizeof(text) > width) result = truncated(text, width, flags);
  else result = flags & JFY_RIGHT ? padding + text : text + padding;
  if (!(flags & QUIET)) write(result);
  return result;
}
