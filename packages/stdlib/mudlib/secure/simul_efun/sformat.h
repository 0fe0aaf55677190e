#include <sformat.h>

private nosave string precision_char = ".";

// Sets what sformat() prints for the "." of a picture, in the whole world.
void set_sformat_precision_char(string character) {
  if (sizeof(character) != 1) raise_error("The precision character must be one character.\n");
  precision_char = character;
}

private int is_directive(string text, int at) {
  return at < sizeof(text) && strstr("<>|0", text[at..at]) >= 0;
}

// A "." belongs to a picture only once, and only before another directive: "@>>>." ends a sentence.
private int end_of_picture(string format, int start) {
  int end = start + 1;
  while (is_directive(format, end)) end++;
  if (!is_directive(format, end + 1) || format[end] != '.') return end;
  end++;
  while (is_directive(format, end)) end++;
  return end;
}

// What shows where the value does not reach: a zero for each "0", and otherwise a space.
private string filler_of(string picture) {
  string filler = "";
  for (int at = 0; at < sizeof(picture); at++) {
    int directive = picture[at] == '@' && at + 1 < sizeof(picture) ? picture[at + 1] : picture[at];
    filler += directive == '0' ? "0" : " ";
  }
  return filler;
}

// How much of a difference in width goes to the left side.
private int left_share(string picture, int difference) {
  if (strstr(picture, "<") >= 0) return 0;
  return strstr(picture, "|") >= 0 ? difference / 2 : difference;
}

private string justified(string picture, string value) {
  string filler = filler_of(picture);
  int spare = sizeof(picture) - sizeof(value);
  string before = head_of(filler, left_share(picture, spare));
  string after = tail_of(filler, spare - sizeof(before));
  int first_zero = strstr(filler, "0");
  int sign_at = first_zero > 0 ? first_zero - 1 : 0;
  if (head_of(value, 1) != "-" || first_zero < 0 || sign_at >= sizeof(before)) return before + value + after;
  // The sign goes before the zeros: -007, not 00-7.
  before = head_of(before, sign_at) + "-" + filler[sign_at + 1..sizeof(before)];
  return before + tail_of(value, sizeof(value) - 1) + after;
}

private string field(string picture, string value, int clip) {
  string *pictures = split(picture, ".");
  string fraction = "";
  int excess;
  if (sizeof(pictures) > 1) {
    string *parts = split(value, ".") + ({ "" });
    string digits = head_of(parts[1], sizeof(pictures[1]));
    fraction = precision_char + digits + tail_of(filler_of(pictures[1]), sizeof(pictures[1]) - sizeof(digits));
    value = parts[0];
  }
  excess = sizeof(value) - sizeof(pictures[0]);
  if (excess <= 0) return justified(pictures[0], value) + fraction;
  if (clip == CLIP_OFF) return value + fraction;
  if (clip == CLIP_ON) return head_of(value[left_share(pictures[0], excess)..], sizeof(pictures[0])) + fraction;
  return repeat("*", sizeof(picture));
}

// Puts each value into the next picture of `format`, such as @<<<< or @>>>0.00.
varargs string sformat(string format, mixed *values, int clip) {
  string result = "";
  int used;
  int at;
  while ((at = strstr(format, "@")) >= 0) {
    int end = end_of_picture(format, at);
    string value = used < sizeof(values) && values[used] ? "" + values[used] : "";
    result += head_of(format, at) + (end == at + 1 ? value : field(format[at..end - 1], value, clip));
    format = tail_of(format, sizeof(format) - end);
    used++;
  }
  return result + format;
}

// Writes what sformat() gives as a line.
varargs void print_sf(string format, mixed *values, int clip) {
  write(sformat(format, values, clip) + "\n");
}
